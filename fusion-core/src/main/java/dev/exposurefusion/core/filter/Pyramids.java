package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** The steps of Burt and Adelson's pyramid: taps 1 4 6 4 1, even samples kept, edge samples repeated. */
public final class Pyramids {
    private static final PyramidRows ROWS = PyramidRows.fastest();

    /** The result of {@link #widened} is too large by this factor, which the vertical step divides out. */
    static final int WIDENING_GAIN = 8;

    private Pyramids() {}

    /** Returns the next coarser level: half the size, rounded up. */
    public static Raster reduce(Raster level) {
        int width = level.width();
        List<Raster.Input> window = List.of(new Raster.Input(level, y -> 2 * y - 2, y -> 2 * y + 2));
        return Raster.compute((width + 1) / 2, (level.height() + 1) / 2, level.channels(), window, rows -> {
            int y = 2 * rows.y();
            float[] column = rows.scratch(0, width);
            for (int c = 0; c < level.channels(); c++) {
                blurDown(
                        rows.in(level, c, y - 2),
                        rows.in(level, c, y - 1),
                        rows.in(level, c, y),
                        rows.in(level, c, y + 1),
                        rows.in(level, c, y + 2),
                        column);
                decimate(column, width, rows.out(c));
            }
        });
    }

    /** Enlarges a level to the size of the one that it was reduced from. */
    public static Raster expand(Raster level, int width, int height) {
        // Across first: that step does not vectorise, and there are half as many rows now.
        Raster wide = widened(level, width);
        List<Raster.Input> window = List.of(new Raster.Input(wide, y -> (y - 1) >> 1, y -> y / 2 + 1));
        return Raster.compute(width, height, level.channels(), window, rows -> {
            int y = rows.y() / 2;
            for (int c = 0; c < level.channels(); c++) {
                if (rows.y() % 2 == 0) {
                    onRow(rows.in(wide, c, y - 1), rows.in(wide, c, y), rows.in(wide, c, y + 1), rows.out(c));
                } else {
                    betweenRows(rows.in(wide, c, y), rows.in(wide, c, y + 1), rows.out(c));
                }
            }
        });
    }

    /** Enlarges a level to the size of {@code finer}. */
    public static Raster expand(Raster level, Raster finer) {
        return expand(level, finer.width(), finer.height());
    }

    static Raster widened(Raster level, int width) {
        return Raster.compute(width, level.height(), level.channels(), List.of(Raster.Input.around(level, 0)), rows -> {
            for (int c = 0; c < level.channels(); c++) {
                interpolate(rows.in(level, c), rows.out(c));
            }
        });
    }

    /** Also divides by the sum of the taps of both directions. */
    private static void blurDown(float[] a, float[] b, float[] c, float[] d, float[] e, float[] out) {
        for (int x = 0; x < c.length; x++) {
            out[x] = ((a[x] + e[x]) + 4 * (b[x] + d[x]) + 6 * c[x]) * (1f / 256);
        }
    }

    private static void decimate(float[] in, int width, float[] out) {
        int end = (width - 1) / 2;
        ROWS.halve(in, 1, end, out);
        out[0] = decimateAtEdge(in, width, 0);
        out[end] = decimateAtEdge(in, width, 2 * end);
    }

    private static float decimateAtEdge(float[] in, int width, int x) {
        return (in[Filters.mirror(x - 2, width)] + in[Filters.mirror(x + 2, width)])
                + 4 * (in[Filters.mirror(x - 1, width)] + in[Filters.mirror(x + 1, width)])
                + 6 * in[x];
    }

    private static void interpolate(float[] in, float[] out) {
        int last = in.length - 1;
        ROWS.twice(in, 0, last, out);
        out[2 * last] = (in[Math.max(last - 1, 0)] + in[last]) + 6 * in[last];
        if (2 * last + 1 < out.length) {
            out[2 * last + 1] = 8 * in[last];
        }
    }

    private static void onRow(float[] above, float[] centre, float[] below, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (above[x] + below[x] + 6 * centre[x]) * (1f / 64);
        }
    }

    private static void betweenRows(float[] above, float[] below, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (above[x] + below[x]) * (1f / 16);
        }
    }
}
