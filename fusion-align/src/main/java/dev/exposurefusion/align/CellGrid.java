package dev.exposurefusion.align;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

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

    float median() {
        float[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /** Tells whether these rows, as far as they exist, hold only zeros. */
    boolean isZero(int top, int bottom) {
        for (int i = Math.max(top, 0) * columns; i < Math.min(bottom, rows) * columns; i++) {
            if (values[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** Marks with 1 each connected region above {@code low} that has {@code count} cells above {@code high}. */
    CellGrid regionsAbove(float low, float high, int count) {
        CellGrid marks = new CellGrid(columns, rows);
        boolean[] seen = new boolean[values.length];
        int[] region = new int[values.length];
        for (int seed = 0; seed < values.length; seed++) {
            if (seen[seed] || values[seed] <= high) {
                continue;
            }
            int size = 0;
            int highCells = 0;
            region[size++] = seed;
            seen[seed] = true;
            for (int next = 0; next < size; next++) {
                int column = region[next] % columns;
                int row = region[next] / columns;
                highCells += values[region[next]] > high ? 1 : 0;
                for (int y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
                    for (int x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
                        int i = y * columns + x;
                        if (!seen[i] && values[i] > low) {
                            seen[i] = true;
                            region[size++] = i;
                        }
                    }
                }
            }
            for (int i = 0; highCells >= count && i < size; i++) {
                marks.values[region[i]] = 1;
            }
        }
        return marks;
    }

    /** Returns the greatest value within a square of this radius. */
    CellGrid grown(int radius) {
        return foldRows(radius, Math::max, 1).foldRows(radius, Math::max, 1);
    }

    /** Returns the least value within a square of this radius. */
    CellGrid shrunk(int radius) {
        return foldRows(radius, Math::min, 1).foldRows(radius, Math::min, 1);
    }

    /** Returns the mean within a square of this radius. */
    CellGrid blurred(int radius) {
        return foldRows(radius, Double::sum, 2 * radius + 1).foldRows(radius, Double::sum, 2 * radius + 1);
    }

    /** Combines each cell with those beside it, and transposes, so that doing it twice covers a square. */
    private CellGrid foldRows(int radius, DoubleBinaryOperator fold, int divisor) {
        CellGrid out = new CellGrid(/* columns= */ rows, /* rows= */ columns);
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                double value = at(x - radius, y);
                for (int i = x - radius + 1; i <= x + radius; i++) {
                    value = fold.applyAsDouble(value, at(i, y));
                }
                out.values[x * rows + y] = (float) (value / divisor);
            }
        }
        return out;
    }

    /** Interpolates row y of the frame, whose cells have this side. */
    void enlargeRow(int y, int cell, float[] out) {
        float v = (y + 0.5f) / cell - 0.5f;
        int row = (int) Math.floor(v);
        for (int x = 0; x < out.length; x++) {
            float u = (x + 0.5f) / cell - 0.5f;
            int column = (int) (u + 1) - 1;
            float upper = at(column, row) + (u - column) * (at(column + 1, row) - at(column, row));
            float lower = at(column, row + 1) + (u - column) * (at(column + 1, row + 1) - at(column, row + 1));
            out[x] = upper + (v - row) * (lower - upper);
        }
    }

    private float at(int column, int row) {
        return values[Math.min(Math.max(row, 0), rows - 1) * columns + Math.min(Math.max(column, 0), columns - 1)];
    }
}
