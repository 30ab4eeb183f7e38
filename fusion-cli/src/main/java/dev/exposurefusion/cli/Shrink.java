package dev.exposurefusion.cli;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.Arrays;

/** Smaller copies of pictures, each pixel the mean of a block. */
final class Shrink {
    private Shrink() {}

    /** Shrinks by the least whole factor that brings the longer side within a limit. */
    static Image toFit(Image image, int longestSide) {
        return by(image, (Math.max(image.width(), image.height()) + longestSide - 1) / longestSide);
    }

    /** Returns an 8-bit copy with each side divided by a factor, rounded up. */
    static Image by(Image image, int factor) {
        int width = (image.width() + factor - 1) / factor;
        int height = (image.height() + factor - 1) / factor;
        Image.Builder small = Image.builder(width, height, image.channels(), SampleType.UINT8);
        float[] row = new float[image.width()];
        float[] sums = new float[width];
        for (int c = 0; c < image.channels(); c++) {
            for (int y = 0; y < height; y++) {
                int rows = Math.min(factor, image.height() - y * factor);
                Arrays.fill(sums, 0);
                for (int j = 0; j < rows; j++) {
                    image.readRow(c, y * factor + j, row);
                    addBlockMeans(row, factor, 1f / rows, sums);
                }
                small.setRow(c, y, sums);
            }
        }
        return small.build().withMetadata(image.metadata());
    }

    private static void addBlockMeans(float[] row, int factor, float share, float[] sums) {
        for (int x = 0; x < sums.length; x++) {
            int end = Math.min(row.length, (x + 1) * factor);
            float sum = 0;
            for (int i = x * factor; i < end; i++) {
                sum += row[i];
            }
            sums[x] += share * sum / (end - x * factor);
        }
    }
}
