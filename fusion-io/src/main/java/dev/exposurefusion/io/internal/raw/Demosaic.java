package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** Interpolates a Bayer mosaic of floats: green along edges, after Hamilton and Adams, and then red and blue by their ratios to it. */
final class Demosaic {
    /** Keeps the ratios finite in black areas. */
    private static final float BLACK = 1e-9f;

    private Demosaic() {}

    static Raster of(Raster mosaic, List<Integer> pattern) {
        IntBinaryOperator colour = (x, y) -> pattern.get(2 * (y & 1) + (x & 1));
        Raster green = Raster.compute(1, 3, List.of(mosaic), rows -> {
            int y = rows.y();
            float[][] in = around(rows, mosaic, 2);
            float[] row = in[2];
            float[] out = rows.out(0);
            for (int x = 0; x < out.length; x++) {
                float left = row[reflected(x - 1, out.length)];
                float right = row[reflected(x + 1, out.length)];
                float across = Math.abs(left - right)
                        + Math.abs(2 * row[x] - row[reflected(x - 2, out.length)] - row[reflected(x + 2, out.length)]);
                float down = Math.abs(in[1][x] - in[3][x]) + Math.abs(2 * row[x] - in[0][x] - in[4][x]);
                float share = (down * down + BLACK * BLACK) / (across * across + down * down + 2 * BLACK * BLACK);
                out[x] = colour.applyAsInt(x, y) == 1
                        ? row[x]
                        : (share * (left + right) + (1 - share) * (in[1][x] + in[3][x])) / 2;
            }
        });
        return Raster.compute(3, 1, List.of(mosaic, green), rows -> {
            float[][] samples = around(rows, mosaic, 1);
            float[][] greens = around(rows, green, 1);
            float[][] out = {rows.out(0), rows.out(1), rows.out(2)};
            float[] sums = new float[6];
            for (int x = 0; x < out[0].length; x++) {
                Arrays.fill(sums, BLACK);
                for (int i = 0; i < 9; i++) {
                    int column = reflected(x + i % 3 - 1, out[0].length);
                    int c = colour.applyAsInt(x + i % 3 - 1, rows.y() + i / 3 - 1);
                    sums[c] += samples[i / 3][column];
                    sums[3 + c] += greens[i / 3][column];
                }
                for (int c = 0; c < 3; c++) {
                    out[c][x] = greens[1][x] * sums[c] / sums[3 + c];
                }
            }
        });
    }

    private static float[][] around(Rows rows, Raster plane, int radius) {
        float[][] near = new float[2 * radius + 1][];
        Arrays.setAll(near, i -> rows.in(plane, 0, reflected(rows.y() + i - radius, plane.height())));
        return near;
    }

    /** Mirrors about the outermost sample, which keeps the pattern. */
    private static int reflected(int index, int length) {
        return Math.max(0, length - 1 - Math.abs(length - 1 - Math.abs(index)));
    }
}
