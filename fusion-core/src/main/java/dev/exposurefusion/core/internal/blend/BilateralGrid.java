package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A cross-bilateral filter on a coarse grid of position and luma (Chen, Paris and Durand 2007). A grid row is a run of
 * cells, each a run of luma bins, each a sum of weights and a count.
 */
final class BilateralGrid {
    /** The blur reaches this many cells and bins; as many empty bins pad each cell. */
    private static final int REACH = 2;

    private static final float LEAST_WEIGHT = 1e-12f;

    private final int cell;
    private final float binsPerUnit;
    private final int stride;
    private final float[] spaceTaps;
    private final float[] lumaTaps;

    BilateralGrid(double sigma, double range) {
        cell = (int) Math.max(1, Math.round(sigma));
        binsPerUnit = (float) (1 / range);
        stride = 2 * ((int) binsPerUnit + 2 + REACH);
        // Gathering into a cell and interpolating out of it blur too, by these variances.
        double squared = (double) cell * cell;
        spaceTaps = taps((sigma * sigma - (squared - 1) / 12 - (squared - 1) / 6) / squared);
        lumaTaps = taps(1 - 1.0 / 6 - 1.0 / 6);
    }

    /** Counts one frame's rows of the grid, before and after the blur, and its channels, weight and bins for the same height. */
    long workingBytes(Workload job) {
        return job.rows(2 * REACH + 4, (double) stride / cell) + job.rows((REACH + 2) * cell, 5);
    }

    /** Returns the smoothed weight, which is above 0 everywhere. */
    Raster smooth(Raster weight, Raster luma) {
        Raster bin = Planes.linear(Planes.clamp(luma, 0, 1), binsPerUnit, 0);
        return slice(blur(gather(weight, bin)), bin);
    }

    private Raster gather(Raster weight, Raster bin) {
        IntUnaryOperator first = y -> y * cell;
        IntUnaryOperator last = y -> Math.min(y * cell + cell, bin.height()) - 1;
        int[] cellStart = new int[bin.width()];
        Arrays.setAll(cellStart, x -> x / cell * stride);
        List<Raster.Input> inputs = List.of(new Raster.Input(weight, first, last), new Raster.Input(bin, first, last));
        return Raster.compute(
                cellStart[bin.width() - 1] + stride, (bin.height() + cell - 1) / cell, 1, inputs, rows -> {
                    Arrays.fill(rows.out(0), 0);
                    for (int y = first.applyAsInt(rows.y()); y <= last.applyAsInt(rows.y()); y++) {
                        gatherRow(rows.in(weight, 0, y), rows.in(bin, 0, y), cellStart, rows.out(0));
                    }
                });
    }

    private static void gatherRow(float[] weight, float[] bin, int[] cellStart, float[] grid) {
        for (int x = 0; x < weight.length; x++) {
            int below = (int) bin[x];
            float up = bin[x] - below;
            int at = cellStart[x] + 2 * below;
            grid[at] += weight[x] * (1 - up);
            grid[at + 1] += 1 - up;
            grid[at + 2] += weight[x] * up;
            grid[at + 3] += up;
        }
    }

    private Raster blur(Raster grid) {
        int length = grid.width();
        return Raster.compute(1, REACH, List.of(grid), rows -> {
            float[] out = rows.out(0);
            int y = rows.y();
            mix(
                    rows.in(grid, 0, y - 2),
                    rows.in(grid, 0, y - 1),
                    rows.in(grid, 0),
                    rows.in(grid, 0, y + 1),
                    rows.in(grid, 0, y + 2),
                    spaceTaps,
                    out);
            mix(
                    byCells(out, -2, rows.scratch(0, length)),
                    byCells(out, -1, rows.scratch(1, length)),
                    out,
                    byCells(out, 1, rows.scratch(2, length)),
                    byCells(out, 2, rows.scratch(3, length)),
                    spaceTaps,
                    out);
            mix(
                    byBins(out, -2, rows.scratch(0, length)),
                    byBins(out, -1, rows.scratch(1, length)),
                    out,
                    byBins(out, 1, rows.scratch(2, length)),
                    byBins(out, 2, rows.scratch(3, length)),
                    lumaTaps,
                    out);
        });
    }

    private float[] byCells(float[] row, int offset, float[] out) {
        int cells = row.length / stride;
        Filters.shift(row, offset * stride, out);
        for (int i = 0; i < Math.min(cells, Math.abs(offset)); i++) {
            int edge = offset < 0 ? i : cells - 1 - i;
            System.arraycopy(row, Filters.mirror(edge + offset, cells) * stride, out, edge * stride, stride);
        }
        return out;
    }

    private static float[] byBins(float[] row, int offset, float[] out) {
        Filters.shift(row, 2 * offset, out);
        Arrays.fill(out, 0, Math.max(0, -2 * offset), 0);
        return out;
    }

    private static void mix(float[] a, float[] b, float[] c, float[] d, float[] e, float[] taps, float[] out) {
        float near = taps[1];
        float far = taps[2];
        for (int x = 0; x < out.length; x++) {
            out[x] = c[x] + near * (b[x] + d[x]) + far * (a[x] + e[x]);
        }
    }

    private Raster slice(Raster grid, Raster bin) {
        int[] leftCell = new int[bin.width()];
        float[] rightShare = new float[bin.width()];
        for (int x = 0; x < leftCell.length; x++) {
            float position = Math.max(0, (x + 0.5f) / cell - 0.5f);
            leftCell[x] = ((int) position) * stride;
            rightShare[x] = position - (int) position;
        }
        List<Raster.Input> inputs =
                List.of(new Raster.Input(grid, y -> y / cell - 1, y -> y / cell + 1), Raster.Input.around(bin, 0));
        return Raster.compute(bin.width(), bin.height(), 1, inputs, rows -> {
            float position = (rows.y() + 0.5f) / cell - 0.5f;
            int top = (int) Math.floor(position);
            float[] row = rows.scratch(0, grid.width() + stride);
            between(rows.in(grid, 0, top), rows.in(grid, 0, top + 1), position - top, row);
            System.arraycopy(row, grid.width() - stride, row, grid.width(), stride);
            sliceRow(row, rows.in(bin, 0), leftCell, rightShare, stride, rows.out(0));
        });
    }

    private static void between(float[] a, float[] b, float share, float[] out) {
        for (int x = 0; x < a.length; x++) {
            out[x] = a[x] + share * (b[x] - a[x]);
        }
    }

    private static void sliceRow(
            float[] grid, float[] bin, int[] leftCell, float[] rightShare, int stride, float[] out) {
        for (int x = 0; x < out.length; x++) {
            int below = (int) bin[x];
            float up = bin[x] - below;
            float down = 1 - up;
            int left = leftCell[x] + 2 * below;
            int right = left + stride;
            float far = rightShare[x];
            float near = 1 - far;
            float sum = near * (down * grid[left] + up * grid[left + 2])
                    + far * (down * grid[right] + up * grid[right + 2]);
            float count = near * (down * grid[left + 1] + up * grid[left + 3])
                    + far * (down * grid[right + 1] + up * grid[right + 3]);
            out[x] = sum / count + LEAST_WEIGHT;
        }
    }

    /** Not normalised: the count is blurred alike and divides the factor out. */
    private static float[] taps(double variance) {
        float[] taps = new float[REACH + 1];
        for (int i = 0; i <= REACH; i++) {
            taps[i] = (float) Math.exp(-i * i / (2 * variance));
        }
        return taps;
    }
}
