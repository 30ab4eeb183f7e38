package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.Random;

/** Makes and compares pictures for tests. */
final class Pictures {
    private Pictures() {}

    static Image noise(Random random, int width, int height, int channels, SampleType type) {
        Image.Builder out = Image.builder(width, height, channels, type);
        for (int i = 0; i < width * height * channels; i++) {
            out.setSample(i % channels, i / channels % width, i / channels / width, random.nextFloat());
        }
        return out.build();
    }

    static double psnr(Image a, Image b) {
        double sum = 0;
        for (int c = 0; c < a.channels(); c++) {
            for (int y = 0; y < a.height(); y++) {
                for (int x = 0; x < a.width(); x++) {
                    sum += Math.pow(a.sample(c, x, y) - b.sample(c, x, y), 2);
                }
            }
        }
        return -10 * Math.log10(sum / a.width() / a.height() / a.channels());
    }
}
