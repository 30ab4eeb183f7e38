package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Block means and maxima of rasters. */
final class BlockFilters {
    private BlockFilters() {}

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

    /** Divides each side by 2 or 4. The samples lie where a pyramid's do. */
    static Raster shrunk(Raster raster, int factor) {
        return asPyramid(means(List.of(raster), factor, false), factor);
    }

    /** Returns the mean of each 2 x 2 block. */
    static Raster halve(Raster raster) {
        return means(List.of(raster), 2, false);
    }

    /** Undoes {@link #halve} by repeating each sample, and adds that to a plane. */
    static Raster addRepeated(Raster small, Raster plane) {
        List<Raster.Input> inputs =
                List.of(new Raster.Input(small, y -> y / 2, y -> y / 2), Raster.Input.around(plane, 0));
        return Raster.compute(plane.width(), plane.height(), 1, inputs, rows -> {
            twice(rows.in(small, 0, rows.y() / 2), rows.out(0));
            RowMath.add(rows.out(0), rows.in(plane, 0), rows.out(0));
        });
    }

    private static void twice(float[] in, float[] out) {
        out[out.length - 1] = in[in.length - 1];
        for (int x = 0; x < out.length / 2; x++) {
            out[2 * x] = in[x];
            out[2 * x + 1] = in[x];
        }
    }

    /** Returns the planes' squares, {@linkplain #shrunk shrunk}, as the channels of one raster. */
    static Raster meanSquares(List<Raster> planes, int factor) {
        return asPyramid(means(planes, factor, true), factor);
    }

    /**
     * Returns the means of blocks of 2 or 4 pixels a side. The last column pads the last block. {@link Filters#shrink} rounds and
     * ends a row differently, which would change the picture; with squaring, it also takes 1.7 times as long.
     */
    static Raster means(List<Raster> rasters, int factor, boolean squared) {
        Raster first = rasters.get(0);
        int width = (first.width() - 1) / factor + 1;
        IntUnaryOperator top = y -> y * factor;
        IntUnaryOperator bottom = y -> Math.min(first.height(), (y + 1) * factor) - 1;
        List<Raster.Input> blocks = new ArrayList<>();
        for (Raster raster : rasters) {
            blocks.add(new Raster.Input(raster, top, bottom));
        }
        return Raster.compute(
                width, (first.height() - 1) / factor + 1, rasters.size() * first.channels(), blocks, rows -> {
                    float[] sums = rows.workspace(float[].class, () -> new float[first.width()]);
                    int from = top.applyAsInt(rows.y());
                    int count = bottom.applyAsInt(rows.y()) + 1 - from;
                    for (int c = 0; c < rasters.size() * first.channels(); c++) {
                        Arrays.fill(sums, 0);
                        for (int y = from; y < from + count; y++) {
                            float[] row = rows.in(rasters.get(c / first.channels()), c % first.channels(), y);
                            if (squared) {
                                RowMath.addProduct(row, row, sums);
                            } else {
                                RowMath.add(sums, row, sums);
                            }
                        }
                        sumAcross(sums, factor, 1f / (factor * count), rows.out(c));
                    }
                });
    }

    private static void sumAcross(float[] sums, int factor, float scale, float[] out) {
        int last = out.length - 1;
        if (factor == 2) {
            for (int x = 0; x < last; x++) {
                out[x] = scale * (sums[2 * x] + sums[2 * x + 1]);
            }
        } else {
            for (int x = 0; x < last; x++) {
                out[x] = scale * ((sums[4 * x] + sums[4 * x + 1]) + (sums[4 * x + 2] + sums[4 * x + 3]));
            }
        }
        float sum = 0;
        for (int x = factor * last; x < factor * out.length; x++) {
            sum += sums[Math.min(x, sums.length - 1)];
        }
        out[last] = scale * sum;
    }

    /** Shifts block means to where a pyramid's samples lie, which is on each block's first pixel. */
    static Raster asPyramid(Raster means, int factor) {
        float back = (factor - 1f) / (2 * factor);
        return Raster.compute(means.channels(), 1, List.of(means), rows -> {
            float[] before = rows.scratch(0, means.width());
            for (int c = 0; c < means.channels(); c++) {
                float[] out = rows.out(c);
                RowMath.mix(rows.in(means, c), rows.in(means, c, rows.y() - 1), back, out);
                Filters.shift(out, -1, before);
                RowMath.mix(out, before, back, out);
            }
        });
    }
}
