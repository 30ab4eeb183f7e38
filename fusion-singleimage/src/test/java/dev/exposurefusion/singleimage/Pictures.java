package dev.exposurefusion.singleimage;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws and compares test pictures. */
final class Pictures {
    private Pictures() {}

    static Image draw(int width, int height, int channels, Scene scene) {
        Image.Builder image = Image.builder(width, height, channels, SampleType.FLOAT32);
        for (int c = 0; c < channels; c++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    image.setSample(c, x, y, (float) scene.at(c, x, y));
                }
            }
        }
        return image.build();
    }

    /** Returns a number from 0 to 1 that depends only on its arguments. */
    static double noise(int seed, int x, int y) {
        return new SplittableRandom(seed * 1_000_003L + y * 10_007L + x).nextDouble();
    }

    static double mean(int width, int height, Scene scene) {
        return IntStream.range(0, 3 * width * height)
                .mapToDouble(i -> scene.at(i % 3, i / 3 % width, i / 3 / width))
                .average()
                .orElseThrow();
    }

    static double psnr(Image a, Image b) {
        return -10 * Math.log10(mean(a.width(), a.height(), (c, x, y) -> Math.pow(at(a, c, x, y) - at(b, c, x, y), 2)));
    }

    /** A grey picture has the same sample in every channel. */
    static double at(Image image, int channel, int x, int y) {
        return image.sample(Math.min(channel, image.channels() - 1), x, y);
    }

    interface Scene {
        double at(int channel, int x, int y);
    }
}
