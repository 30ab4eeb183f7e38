package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;

/** Operations on the squares of a raster of one channel. */
final class Squares {
    private Squares() {}

    /** Returns the greatest sample in the square around each. */
    static Raster peak(Raster plane, int radius) {
        return Raster.compute(1, radius, List.of(plane), rows -> {
            float[] column = rows.workspace(float[].class, () -> new float[plane.width()]);
            float[] shifted = rows.scratch(0, column.length);
            float[] out = rows.out(0);
            Arrays.fill(column, Float.NEGATIVE_INFINITY);
            Arrays.fill(out, Float.NEGATIVE_INFINITY);
            for (int i = -radius; i <= radius; i++) {
                RowMath.max(column, rows.in(plane, 0, rows.y() + i), column);
            }
            for (int i = -radius; i <= radius; i++) {
                Filters.shift(column, i, shifted);
                RowMath.max(out, shifted, out);
            }
        });
    }

    /** Returns the mean of each 2 x 2 block. */
    static Raster halve(Raster plane) {
        int width = plane.width();
        List<Raster.Input> pair = List.of(new Raster.Input(plane, y -> 2 * y, y -> 2 * y + 1));
        return Raster.compute((width + 1) / 2, (plane.height() + 1) / 2, 1, pair, rows -> {
            float[] above = rows.in(plane, 0, 2 * rows.y());
            float[] below = rows.in(plane, 0, 2 * rows.y() + 1);
            float[] out = rows.out(0);
            out[out.length - 1] = 0.5f * (above[width - 1] + below[width - 1]);
            for (int x = 0; x < width / 2; x++) {
                out[x] = 0.25f * ((above[2 * x] + below[2 * x]) + (above[2 * x + 1] + below[2 * x + 1]));
            }
        });
    }

    /** Undoes {@link #halve} by repeating each sample, to the size of {@code shape}. */
    static Raster repeat(Raster plane, Raster shape) {
        Raster wide = Raster.compute(shape.width(), plane.height(), 1, List.of(Raster.Input.around(plane, 0)), rows -> {
            float[] in = rows.in(plane, 0);
            float[] out = rows.out(0);
            out[out.length - 1] = in[in.length - 1];
            for (int x = 0; x < out.length / 2; x++) {
                out[2 * x] = in[x];
                out[2 * x + 1] = in[x];
            }
        });
        return Raster.compute(
                shape.width(),
                shape.height(),
                1,
                List.of(new Raster.Input(wide, y -> y / 2, y -> y / 2)),
                rows -> System.arraycopy(rows.in(wide, 0, rows.y() / 2), 0, rows.out(0), 0, wide.width()));
    }

    /** Moves the means of blocks to where a pyramid's samples lie, which is on each block's first pixel. */
    static Raster asPyramid(Raster means, int factor) {
        float back = (factor - 1f) / (2 * factor);
        return Raster.compute(means.channels(), 1, List.of(means), rows -> {
            float[] before = rows.scratch(0, means.width());
            for (int c = 0; c < means.channels(); c++) {
                float[] out = rows.out(c);
                mix(rows.in(means, c), rows.in(means, c, rows.y() - 1), back, out);
                Filters.shift(out, -1, before);
                mix(out, before, back, out);
            }
        });
    }

    private static void mix(float[] a, float[] b, float share, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] + share * (b[x] - a[x]);
        }
    }
}
