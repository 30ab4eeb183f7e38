package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** A small picture of one number for each cell of a frame. */
final class CellGrid {
    final int columns;
    final int rows;
    final float[] values;

    CellGrid(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        this.values = new float[columns * rows];
    }

    double mean() {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /**
     * Takes these for sums over some samples in each cell, and returns their means. Where a cell has less than one sample,
     * the rest comes from ever wider surroundings (push-pull; Gortler and others 1996). Without any the mean is 0.
     */
    CellGrid spread(CellGrid counts) {
        CellGrid means = new CellGrid(columns, rows);
        CellGrid wider = values.length == 1 ? new CellGrid(1, 1) : halved().spread(counts.halved());
        float[] row = new float[columns];
        for (int y = 0; y < rows; y++) {
            wider.enlarge(2, 0, y, columns, row);
            for (int x = 0, i = y * columns; x < columns; x++, i++) {
                float count = counts.values[i];
                means.values[i] = count >= 1 ? values[i] / count : values[i] + (1 - count) * row[x];
            }
        }
        return means;
    }

    /** Returns the sums of squares of four cells. */
    private CellGrid halved() {
        CellGrid half = new CellGrid((columns + 1) / 2, (rows + 1) / 2);
        for (int y = 0; y < rows; y++) {
            for (int x = 0, start = y / 2 * half.columns; x < columns; x++) {
                half.values[start + x / 2] += values[y * columns + x];
            }
        }
        return half;
    }

    /** Returns the mean within a square of this radius. A mask of 0 and 1 is summed exactly. */
    CellGrid blurred(int radius) {
        CellGrid out = new CellGrid(columns, rows);
        float[] padded = new float[columns + 2 * radius];
        float[] term = new float[columns];
        float[] sums = new float[columns];
        float[] count = new float[columns];
        Arrays.fill(count, (2 * radius + 1) * (2 * radius + 1));
        for (int y = 0; y < rows; y++) {
            Arrays.fill(sums, 0);
            for (int i = -radius; i <= radius; i++) {
                add(values, Math.min(Math.max(y + i, 0), rows - 1) * columns, term, sums);
            }
            Arrays.fill(padded, 0, radius, sums[0]);
            System.arraycopy(sums, 0, padded, radius, columns);
            Arrays.fill(padded, radius + columns, padded.length, sums[columns - 1]);
            for (int i = 1; i <= radius; i++) {
                add(padded, radius - i, term, sums);
                add(padded, radius + i, term, sums);
            }
            RowMath.divide(sums, count, sums);
            System.arraycopy(sums, 0, out.values, y * columns, columns);
        }
        return out;
    }

    /** Interpolates {@code length} pixels of row y of the frame, from column {@code left} on, between cells of this side. */
    void enlarge(int side, int left, int y, int length, float[] out) {
        float v = Math.max(0, (y + 0.5f) / side - 0.5f);
        int above = Math.min((int) v, rows - 1) * columns;
        int below = Math.min((int) v + 1, rows - 1) * columns;
        float down = v - (int) v;
        float perPixel = 1f / side;
        int column = Math.floorDiv(left - side / 2, side);
        float before = between(above, below, down, Math.max(column, 0));
        for (int x = 0; x < length; column++) {
            float after = between(above, below, down, Math.min(column + 1, columns - 1));
            float slope = (after - before) * perPixel;
            float value = before + slope * (left + x - column * side + 0.5f * (1 - side));
            for (int end = Math.min(length, (column + 1) * side + side / 2 - left); x < end; x++, value += slope) {
                out[x] = value;
            }
            before = after;
        }
    }

    private float between(int above, int below, float down, int column) {
        float upper = values[above + column];
        return upper + down * (values[below + column] - upper);
    }

    /** Keeps the greater of each cell and the other's. */
    void include(CellGrid other) {
        RowMath.max(values, other.values, values);
    }

    Image toImage() {
        Image.Builder image = Image.builder(columns, rows, 1, SampleType.UINT8);
        for (int y = 0; y < rows; y++) {
            image.setRow(0, y, Arrays.copyOfRange(values, y * columns, (y + 1) * columns));
        }
        return image.build();
    }

    /** The copy lets the sum vectorise. */
    private static void add(float[] values, int from, float[] room, float[] sums) {
        System.arraycopy(values, from, room, 0, room.length);
        RowMath.add(sums, room, sums);
    }
}
