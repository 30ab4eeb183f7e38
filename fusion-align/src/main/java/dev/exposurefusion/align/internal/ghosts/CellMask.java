package dev.exposurefusion.align.internal.ghosts;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A binary mask over a grid of cells, numbered row by row. It is processed 64 bits or one run at a time, so sparse masks are fast. */
final class CellMask {
    final int columns;
    final int rows;

    /** By row, a bit for each cell, with the first lowest. Threads may write different rows at once. */
    final long[][] bits;

    CellMask(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        // There is always a clear bit after the last cell, which ends a run.
        bits = new long[rows][columns / Long.SIZE + 1];
    }

    /** Receives the columns from {@code first} to before {@code end}. */
    interface Run {
        void accept(int first, int end);
    }

    boolean has(int cell) {
        return has(cell % columns, cell / columns);
    }

    boolean has(int x, int row) {
        return (bits[row][x >> 6] >>> x & 1) != 0;
    }

    void add(int cell) {
        add(cell / columns, cell % columns, cell % columns + 1);
    }

    void add(int row, int first, int end) {
        for (int i = first >> 6; i <= end >> 6; i++) {
            bits[row][i] |= span(i, first, end);
        }
    }

    /** Returns how many it covers of a row's columns from {@code first} to before {@code end}. */
    int count(int row, int first, int end) {
        int count = 0;
        for (int i = first >> 6; i <= end >> 6; i++) {
            count += Long.bitCount(bits[row][i] & span(i, first, end));
        }
        return count;
    }

    private static long span(int word, int first, int end) {
        return (word == first >> 6 ? -1L << first : -1) & (word == end >> 6 ? ~(-1L << end) : -1);
    }

    /** Returns the cells that are in either. */
    CellMask or(CellMask other) {
        return combined(other, -1, -1, -1);
    }

    CellMask and(CellMask other) {
        return combined(other, 0, 0, -1);
    }

    CellMask without(CellMask other) {
        return combined(other, -1, 0, 0);
    }

    /** Each number is -1 to keep those cells, and 0 to drop them. */
    private CellMask combined(CellMask other, long onlyHere, long onlyThere, long both) {
        CellMask result = new CellMask(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < bits[row].length; i++) {
                long here = bits[row][i];
                long there = other.bits[row][i];
                result.bits[row][i] = (here & ~there & onlyHere) | (there & ~here & onlyThere) | (here & there & both);
            }
        }
        return result;
    }

    CellMask inverted() {
        CellMask all = new CellMask(columns, rows);
        for (int row = 0; row < rows; row++) {
            all.add(row, 0, columns);
        }
        return all.without(this);
    }

    /** Returns those of its cells that pass a test. */
    CellMask where(IntPredicate test) {
        CellMask result = new CellMask(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < bits[row].length; i++) {
                result.bits[row][i] = passing(bits[row][i], row * columns + Long.SIZE * i, test);
            }
        }
        return result;
    }

    private static long passing(long word, int first, IntPredicate test) {
        long passed = 0;
        for (long left = word; left != 0; left &= left - 1) {
            passed |= test.test(first + Long.numberOfTrailingZeros(left)) ? left & -left : 0;
        }
        return passed;
    }

    void forEach(IntConsumer action) {
        for (int row = 0; row < rows; row++) {
            int start = row * columns;
            forEachRun(row, (first, end) -> {
                for (int x = first; x < end; x++) {
                    action.accept(start + x);
                }
            });
        }
    }

    void forEachRun(int row, Run run) {
        int first = -1;
        for (int i = 0; i < bits[row].length; i++) {
            long word = bits[row][i];
            for (long edges = word ^ (word << 1 | (first < 0 ? 0 : 1)); edges != 0; edges &= edges - 1) {
                int x = Long.SIZE * i + Long.numberOfTrailingZeros(edges);
                if (first >= 0) {
                    run.accept(first, x);
                }
                first = first < 0 ? x : -1;
            }
        }
    }

    boolean isEmpty() {
        return share() == 0;
    }

    /** Returns the share of the grid that it covers. */
    double share() {
        int count = 0;
        for (int row = 0; row < rows; row++) {
            count += count(row, 0, columns);
        }
        return (double) count / (columns * rows);
    }

    /** Returns the outermost cells of the grid. */
    CellMask border() {
        CellMask inside = new CellMask(columns, rows);
        for (int row = 1; row < rows - 1 && columns > 2; row++) {
            inside.add(row, 1, columns - 1);
        }
        return inside.inverted();
    }

    /** Returns the dilation by a square of this radius, which is under 64. */
    CellMask dilated(int radius) {
        CellMask dilated = new CellMask(columns, rows);
        long[] column = new long[bits[0].length + 2];
        for (int row = 0; row < rows; row++) {
            Arrays.fill(column, 0);
            for (int y = Math.max(row - radius, 0); y <= Math.min(row + radius, rows - 1); y++) {
                include(bits[y], column);
            }
            widen(column, radius, dilated.bits[row]);
            dilated.bits[row][columns >> 6] &= ~(-1L << columns);
        }
        return dilated;
    }

    private static void include(long[] row, long[] padded) {
        for (int i = 0; i < row.length; i++) {
            padded[i + 1] |= row[i];
        }
    }

    private static void widen(long[] padded, int radius, long[] out) {
        for (int i = 0; i < out.length; i++) {
            long word = padded[i + 1];
            long wide = word;
            for (int by = 1; by <= radius; by++) {
                wide |= word << by | padded[i] >>> -by | word >>> by | padded[i + 2] << -by;
            }
            out[i] = wide;
        }
    }

    CellMask eroded(int radius) {
        return inverted().dilated(radius).inverted();
    }

    /** Returns this with its gaps of up to twice this radius closed. */
    CellMask closed(int radius) {
        return dilated(radius).eroded(radius);
    }

    /** Returns 1 in these cells, which falls to 0 over twice this radius around them. */
    CellGrid feathered(int radius) {
        return isEmpty() ? toGrid() : dilated(radius).toGrid().blurred(radius);
    }

    /** Returns 1 in these cells, and 0 elsewhere. */
    CellGrid toGrid() {
        CellGrid grid = new CellGrid(columns, rows);
        for (int row = 0; row < rows; row++) {
            int start = row * columns;
            forEachRun(row, (first, end) -> Arrays.fill(grid.values, start + first, start + end, 1));
        }
        return grid;
    }

    /** Returns each connected region of members that holds one of these cells. */
    List<CellRegion> regions(CellMask members) {
        return isEmpty() ? List.of() : CellRegion.of(members, this);
    }
}
