package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A small picture of one number for each cell of a frame, and the morphology that turns it into a mask. */
final class CellGrid {
    final int columns;
    final int rows;
    final float[] values;

    CellGrid(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        this.values = new float[columns * rows];
    }

    /** Returns the median of some of the cells. */
    float median() {
        float[] some = new float[Math.min(values.length, 2001)];
        for (int i = 0; i < some.length; i++) {
            some[i] = values[(int) ((long) i * values.length / some.length)];
        }
        Arrays.sort(some);
        return some[some.length / 2];
    }

    double mean() {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** Returns the greatest less the least of a cell and its neighbours. */
    float rangeAround(int cell) {
        float least = values[cell];
        float most = least;
        for (int i = 0; i < 9; i++) {
            float value = at(cell % columns + i % 3 - 1, cell / columns + i / 3 - 1);
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        return most - least;
    }

    /** Returns the cells of each connected region above {@code low} that holds a seed. */
    List<int[]> regionsAbove(float low, BitSet seeds) {
        List<int[]> regions = new ArrayList<>();
        boolean[] seen = new boolean[values.length];
        int[] region = new int[seeds.isEmpty() ? 0 : values.length];
        for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
            if (!seen[seed] && values[seed] > low) {
                regions.add(Arrays.copyOf(region, flood(seed, low, seen, region)));
            }
        }
        return regions;
    }

    /** Returns the cells above 0. */
    BitSet marked() {
        BitSet marked = new BitSet();
        for (int i = 0; i < values.length; i++) {
            marked.set(i, values[i] > 0);
        }
        return marked;
    }

    void set(int[] cells, float value) {
        for (int cell : cells) {
            values[cell] = value;
        }
    }

    CellGrid filled() {
        return new CellGrid(columns, rows).above(-1);
    }

    /** Returns a mask of 0 and 1, widened by a square of this radius. */
    CellGrid grown(int radius) {
        return blurred(radius).above(1e-4f);
    }

    CellGrid shrunk(int radius) {
        return blurred(radius).above(1 - 1e-4f);
    }

    /** Returns the mean within a square of this radius. Sums run in double, so a mask of 0 and 1 is summed exactly. */
    CellGrid blurred(int radius) {
        CellGrid out = new CellGrid(columns, rows);
        double[] sums = new double[columns];
        double share = 1 / Math.pow(2 * radius + 1, 2);
        for (int y = -radius; y < radius; y++) {
            addRow(y, 1, sums);
        }
        for (int y = 0; y < rows; y++) {
            addRow(y + radius, 1, sums);
            slide(sums, radius, share, out.values, y * columns);
            addRow(y - radius, -1, sums);
        }
        return out;
    }

    /** Interpolates between two rows of cells of this side, for row y of the frame. Tells whether any is above 0. */
    boolean rowAt(int y, int cell, float[] out) {
        float v = Math.max(0, (y + 0.5f) / cell - 0.5f);
        int above = Math.min((int) v, rows - 1) * columns;
        int below = Math.min((int) v + 1, rows - 1) * columns;
        float share = v - (int) v;
        boolean any = false;
        for (int x = 0; x < columns; x++) {
            out[x] = values[above + x] + share * (values[below + x] - values[above + x]);
            any |= out[x] > 0;
        }
        return any;
    }

    /** Keeps the greater of each cell and the other's. */
    void include(CellGrid other) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i], other.values[i]);
        }
    }

    Image toImage() {
        Image.Builder image = Image.builder(columns, rows, 1, SampleType.UINT8);
        for (int y = 0; y < rows; y++) {
            image.setRow(0, y, Arrays.copyOfRange(values, y * columns, (y + 1) * columns));
        }
        return image.build();
    }

    private int flood(int seed, float low, boolean[] seen, int[] region) {
        int size = 0;
        region[size++] = seed;
        seen[seed] = true;
        for (int next = 0; next < size; next++) {
            int column = region[next] % columns;
            int row = region[next] / columns;
            for (int y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
                for (int i = y * columns + Math.max(column - 1, 0);
                        i <= y * columns + Math.min(column + 1, columns - 1);
                        i++) {
                    if (!seen[i] && values[i] > low) {
                        seen[i] = true;
                        region[size++] = i;
                    }
                }
            }
        }
        return size;
    }

    private CellGrid above(float threshold) {
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] > threshold ? 1 : 0;
        }
        return this;
    }

    private void addRow(int y, int sign, double[] sums) {
        int start = Math.min(Math.max(y, 0), rows - 1) * columns;
        for (int x = 0; x < columns; x++) {
            sums[x] += sign * values[start + x];
        }
    }

    private static void slide(double[] sums, int radius, double share, float[] out, int offset) {
        int last = sums.length - 1;
        double sum = 0;
        for (int x = -radius; x < radius; x++) {
            sum += sums[Math.min(Math.max(x, 0), last)];
        }
        for (int x = 0; x <= last; x++) {
            sum += sums[Math.min(x + radius, last)];
            out[offset + x] = (float) (sum * share);
            sum -= sums[Math.max(x - radius, 0)];
        }
    }

    private float at(int column, int row) {
        return values[Math.min(Math.max(row, 0), rows - 1) * columns + Math.min(Math.max(column, 0), columns - 1)];
    }
}
