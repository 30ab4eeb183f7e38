package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** A grid with one float for each cell of a frame. */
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
     * Divides these sums by their sample counts. Where a cell has less than one sample, the rest is interpolated from ever wider
     * surroundings (push-pull; Gortler et al. 1996). Without any samples the result is 0.
     */
    CellGrid pushPull(CellGrid counts) {
        CellGrid means = new CellGrid(columns, rows);
        CellGrid wider = values.length == 1 ? new CellGrid(1, 1) : halved().pushPull(counts.halved());
        float[] row = new float[columns];
        for (int y = 0; y < rows; y++) {
            wider.upsampleRow(2, 0, y, columns, row);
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
        BoxMean box = new BoxMean(columns, radius);
        float[][] ring = new float[2 * radius + 1][columns];
        float[] means = new float[columns];
        for (int y = -2 * radius; y < rows; y++) {
            int newest = Math.min(Math.max(y + radius, 0), rows - 1);
            System.arraycopy(values, newest * columns, ring[(y + 2 * radius) % ring.length], 0, columns);
            if (y >= 0) {
                box.mean(ring, y % ring.length, means);
                System.arraycopy(means, 0, out.values, y * columns, columns);
            }
        }
        return out;
    }

    /** Upsamples bilinearly to {@code length} pixels of the frame's row y, from column {@code left} on. A cell has this side. */
    void upsampleRow(int side, int left, int y, int length, float[] out) {
        float v = Math.max(0, (y + 0.5f) / side - 0.5f);
        int above = Math.min((int) v, rows - 1) * columns;
        int below = Math.min((int) v + 1, rows - 1) * columns;
        // Interpolate vertically first, for each cell in range. Beyond the grid, the edge cells are repeated.
        int first = Math.floorDiv(left - side / 2, side);
        float[] line = new float[length / side + 3];
        int from = Math.max(-first, 0);
        int to = Math.min(line.length, columns - first);
        between(above + first, below + first, v - (int) v, from, to, line);
        Arrays.fill(line, 0, from, line[from]);
        Arrays.fill(line, to, line.length, line[to - 1]);
        for (int x = 0; x < Math.min(side, length); x++) {
            float u = (left + x + 0.5f) / side - 0.5f - first;
            everyNth(line, (int) u, u - (int) u, x, side, length, out);
        }
    }

    private void between(int above, int below, float down, int from, int to, float[] line) {
        for (int i = from; i < to; i++) {
            line[i] = values[above + i] + down * (values[below + i] - values[above + i]);
        }
    }

    /** Pixels that are one cell apart have the same interpolation weight, which allows one long loop. */
    private static void everyNth(float[] line, int cell, float share, int from, int step, int length, float[] out) {
        for (int x = from, i = cell; x < length; x += step, i++) {
            out[x] = line[i] + share * (line[i + 1] - line[i]);
        }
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
}
