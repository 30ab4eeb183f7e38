package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.filter.RowBands;
import java.util.Arrays;

/** TMQI's statistical naturalness: how likely a picture's brightness and contrast are among photographs. */
public final class Naturalness {
    private static final int BLOCK = 11;

    private Naturalness() {}

    public static double of(GreyPlane picture, Engine engine) {
        int strips = (picture.height() + BLOCK - 1) / BLOCK;
        double[] brightness = new double[strips];
        double[] contrast = new double[strips];
        int width = picture.width();
        RowBands.run(picture.height(), BLOCK, engine, (from, to) -> {
            int strip = from / BLOCK;
            double[] sums = new double[(width + BLOCK - 1) / BLOCK];
            double[] squares = new double[sums.length];
            double[] row = new double[width];
            float[] scratch = new float[width];
            for (int y = from; y < to; y++) {
                picture.read(0, y, row, scratch);
                for (int x = 0; x < width; x++) {
                    sums[x / BLOCK] += row[x];
                    squares[x / BLOCK] += row[x] * row[x];
                }
            }
            // Blocks that overhang the picture are padded with black, as in the authors' program.
            int area = BLOCK * BLOCK;
            for (int block = 0; block < sums.length; block++) {
                double variance = Math.max(squares[block] - sums[block] * sums[block] / area, 0) / (area - 1);
                contrast[strip] += Math.sqrt(variance) * (to - from) * Math.min(BLOCK, width - block * BLOCK);
                brightness[strip] += sums[block];
            }
        });
        double pixels = (double) width * picture.height();
        return likelihoodOfBrightness(Arrays.stream(brightness).sum() / pixels)
                * likelihoodOfContrast(Arrays.stream(contrast).sum() / pixels);
    }

    private static double likelihoodOfBrightness(double mean) {
        return Math.exp(-Math.pow((mean - 115.94) / 27.99, 2) / 2);
    }

    /** The density of Beta(4.4, 10.1), over its peak. */
    private static double likelihoodOfContrast(double deviation) {
        double x = Math.min(deviation / 64.29, 1);
        double mode = 3.4 / 12.5;
        return Math.pow(x / mode, 3.4) * Math.pow((1 - x) / (1 - mode), 9.1);
    }
}
