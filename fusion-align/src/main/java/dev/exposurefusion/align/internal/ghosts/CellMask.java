package dev.exposurefusion.align.internal.ghosts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** Some cells of a grid, numbered row by row. It is worked on in runs, so a few ghosts cost next to nothing. */
final class CellMask {
    final int columns;
    final int rows;
    private final BitSet cells = new BitSet();

    CellMask(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
    }

    /** Receives the columns from {@code first} to before {@code end}. */
    interface Run {
        void accept(int first, int end);
    }

    boolean has(int cell) {
        return cells.get(cell);
    }

    void add(int cell) {
        cells.set(cell);
    }

    void addAll(int[] some) {
        for (int cell : some) {
            cells.set(cell);
        }
    }

    /** Returns the cells that are in either. */
    CellMask or(CellMask other) {
        CellMask result = copy();
        result.cells.or(other.cells);
        return result;
    }

    CellMask and(CellMask other) {
        CellMask result = copy();
        result.cells.and(other.cells);
        return result;
    }

    CellMask without(CellMask other) {
        CellMask result = copy();
        result.cells.andNot(other.cells);
        return result;
    }

    /** Returns those of its cells that pass a test. */
    CellMask where(IntPredicate test) {
        long[] words = cells.toLongArray();
        for (int i = 0; i < words.length; i++) {
            words[i] = passing(words[i], Long.SIZE * i, test);
        }
        CellMask result = new CellMask(columns, rows);
        result.cells.or(BitSet.valueOf(words));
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
        for (int first = cells.nextSetBit(0); first >= 0; ) {
            int end = cells.nextClearBit(first);
            for (int cell = first; cell < end; cell++) {
                action.accept(cell);
            }
            first = cells.nextSetBit(end);
        }
    }

    private CellMask copy() {
        CellMask copy = new CellMask(columns, rows);
        copy.cells.or(cells);
        return copy;
    }

    boolean isEmpty() {
        return cells.isEmpty();
    }

    /** Returns the share of the grid that it covers. */
    double share() {
        return (double) cells.cardinality() / (columns * rows);
    }

    /** Returns how many of some cells it covers. */
    int count(int[] some) {
        int count = 0;
        for (int cell : some) {
            count += cells.get(cell) ? 1 : 0;
        }
        return count;
    }

    void forEachRun(int row, Run run) {
        BitSet line = cells.get(row * columns, (row + 1) * columns);
        for (int first = line.nextSetBit(0); first >= 0; ) {
            int end = line.nextClearBit(first);
            run.accept(first, end);
            first = line.nextSetBit(end);
        }
    }

    /** Returns the outermost cells of the grid. */
    CellMask border() {
        CellMask border = new CellMask(columns, rows).inverted();
        for (int row = 1; row < rows - 1 && columns > 2; row++) {
            border.cells.clear(row * columns + 1, (row + 1) * columns - 1);
        }
        return border;
    }

    CellMask inverted() {
        CellMask others = copy();
        others.cells.flip(0, columns * rows);
        return others;
    }

    /** Returns this widened by a square of this radius. */
    CellMask grown(int radius) {
        BitSet rowStarts = new BitSet();
        for (int row = 0; row < rows; row++) {
            rowStarts.set(row * columns);
        }
        CellMask grown = copy();
        for (int i = 0; i < radius; i++) {
            BitSet rightwards = shifted(grown.cells, 1);
            rightwards.andNot(rowStarts);
            BitSet movable = grown.copy().cells;
            movable.andNot(rowStarts);
            grown.cells.or(rightwards);
            grown.cells.or(shifted(movable, -1));
            BitSet upwards = shifted(grown.cells, -columns);
            grown.cells.or(shifted(grown.cells, columns));
            grown.cells.or(upwards);
        }
        return grown;
    }

    /** Moves all cells by whole words at a time, and drops those that leave the mask. */
    private BitSet shifted(BitSet bits, int by) {
        if (by < 0) {
            return bits.get(-by, columns * rows);
        }
        long[] words = bits.toLongArray();
        long[] moved = new long[words.length + by / Long.SIZE + 1];
        System.arraycopy(words, 0, moved, by / Long.SIZE + 1, words.length);
        int back = Long.SIZE - by % Long.SIZE;
        return BitSet.valueOf(moved).get(back, back + columns * rows);
    }

    CellMask shrunk(int radius) {
        return inverted().grown(radius).inverted();
    }

    /** Returns this with its gaps of up to twice this radius closed. */
    CellMask closed(int radius) {
        return grown(radius).shrunk(radius);
    }

    /** Returns 1 in these cells, which falls to 0 over twice this radius around them. */
    CellGrid feathered(int radius) {
        return isEmpty() ? toGrid() : grown(radius).toGrid().blurred(radius);
    }

    /** Returns 1 in these cells, and 0 elsewhere. */
    CellGrid toGrid() {
        CellGrid grid = new CellGrid(columns, rows);
        for (int first = cells.nextSetBit(0); first >= 0; ) {
            int end = cells.nextClearBit(first);
            Arrays.fill(grid.values, first, end, 1);
            first = cells.nextSetBit(end);
        }
        return grid;
    }

    /** Returns each connected region of members that holds one of these cells. */
    List<int[]> regions(CellMask members) {
        List<int[]> regions = new ArrayList<>();
        BitSet left = members.copy().cells;
        BitSet seeds = and(members).cells;
        int[] region = new int[seeds.isEmpty() ? 0 : left.cardinality()];
        for (int seed = seeds.nextSetBit(0); seed >= 0; seed = seeds.nextSetBit(seed + 1)) {
            int size = left.get(seed) ? takeRun(seed, left, region, 0) : 0;
            for (int next = 0; next < size; ) {
                int first = region[next];
                int start = first / columns * columns;
                int last = first;
                for (next++; next < size && region[next] == last + 1 && last + 1 < start + columns; next++) {
                    last++;
                }
                for (int shift = -columns; shift <= columns; shift += 2 * columns) {
                    int end = Math.min(last + 2, start + columns) + shift;
                    for (int cell = Math.max(Math.max(first - 1, start) + shift, 0); cell < end; cell++) {
                        size = left.get(cell) ? takeRun(cell, left, region, size) : size;
                    }
                }
            }
            if (size > 0) {
                regions.add(Arrays.copyOf(region, size));
            }
        }
        return regions;
    }

    /** Moves the run that holds a cell from those that are left to the end of a region, and returns that region's size. */
    private int takeRun(int cell, BitSet left, int[] region, int size) {
        int start = cell / columns * columns;
        int first = Math.max(left.previousClearBit(cell) + 1, start);
        int end = Math.min(left.nextClearBit(cell), start + columns);
        left.clear(first, end);
        for (int i = first; i < end; i++) {
            region[size++] = i;
        }
        return size;
    }
}
