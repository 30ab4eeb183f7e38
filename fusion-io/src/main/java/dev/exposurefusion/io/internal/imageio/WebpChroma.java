package dev.exposurefusion.io.internal.imageio;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import java.util.Arrays;

/**
 * Smooths the chroma of a lossy WebP. The reader repeats each chroma sample over 2 x 2 pixels, which leaves steps at
 * coloured edges where libwebp interpolates. Each block's chroma is recovered from its pixels and interpolated here.
 */
final class WebpChroma {
    private final Image picture;
    private final float[][] pixels;

    /** For three rows of blocks, by row modulo 3: each channel's difference from luma. */
    private final float[][][] offsets;

    private int blockRows;

    WebpChroma(Image picture) {
        this.picture = picture;
        pixels = new float[3][picture.width()];
        offsets = new float[3][3][(picture.width() + 1) / 2];
    }

    /** Writes row {@code y}. Rows must come in order. */
    void writeRow(int y, DecodedImage.RowWriter writer) {
        int farRow = neighbour(y, picture.height());
        while (blockRows <= Math.max(y / 2, farRow)) {
            measure(blockRows++);
        }
        for (int c = 0; c < 3; c++) {
            float[] row = pixels[c];
            float[] near = offsets[y / 2 % 3][c];
            float[] far = offsets[farRow % 3][c];
            picture.readRow(c, y, row);
            for (int x = 0; x < row.length; x++) {
                int side = neighbour(x, row.length);
                row[x] += (3 * (near[side] + far[x / 2]) + far[side] - 7 * near[x / 2]) / 16;
            }
            writer.set(c, row);
        }
    }

    private static int neighbour(int pixel, int size) {
        return Math.max(0, Math.min((size - 1) / 2, pixel / 2 + (pixel % 2 == 0 ? -1 : 1)));
    }

    private void measure(int blockRow) {
        float[][] out = offsets[blockRow % 3];
        for (int i = 0; i < 2; i++) {
            for (int c = 0; c < 3; c++) {
                picture.readRow(c, Math.min(2 * blockRow + i, picture.height() - 1), pixels[c]);
                if (i == 0) {
                    Arrays.fill(out[c], 0);
                }
            }
            for (int j = 0; j < 2 * out[0].length; j++) {
                int x = Math.min(j, picture.width() - 1);
                float luma = RoundedLuma.of(pixels[0][x], pixels[1][x], pixels[2][x]);
                for (int c = 0; c < 3; c++) {
                    out[c][j / 2] += (pixels[c][x] - luma) / 4;
                }
            }
        }
    }
}
