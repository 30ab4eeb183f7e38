package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.Lanes;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Decodes a JPEG to rows, a band at a time. Threads take turns at the compressed data, which can only be read in order,
 * and transform their bands side by side.
 */
public final class JpegRows {
    /** Enough that threads seldom hand over. A thread alone takes a single row of units, which stays in its cache. */
    private static final int SHARED_BAND_ROWS = 32;

    private final JpegStream stream;
    private final Component[] components;
    private final List<Scan> scans;
    private final boolean toRgb;

    /** What each side is divided by. Above 1, every component is transformed straight to that size. */
    private final int reduction;

    /** Whether chroma may be interpolated between rows. Then a band finishes the last row of the one above. */
    private final boolean overlaps;

    /** By component, that last row. */
    private final int[][][] carried;

    /** Where one thread puts rows. */
    public interface Sink {
        /** Returns the array to fill with a component of the next row. */
        byte[] row(int component);

        void commit(int y);

        /** Ends a run of consecutive rows. */
        default void flush() {}
    }

    /** With {@code toRgb}, the first three components are converted from YCbCr. */
    public JpegRows(JpegStream stream, boolean toRgb) throws IOException {
        this(stream, toRgb, 1);
    }

    JpegRows(JpegStream stream, boolean toRgb, int reduction) throws IOException {
        this.reduction = reduction;
        this.stream = stream;
        this.components = stream.components;
        this.scans = stream.readScans();
        this.toRgb = toRgb;
        this.overlaps = stream.down > 1 && reduction == 1;
        this.carried = rowOfEach();
    }

    public void decode(Execution execution, Supplier<Sink> sinks) throws IOException {
        int threads = execution.threads();
        int slots = threads == 1 ? 1 : SHARED_BAND_ROWS / (8 * stream.down);
        // Beyond a few, threads only queue for the compressed data.
        Lanes.run(
                execution.threads(Math.min(threads, 3)),
                (stream.unitRows() + slots - 1) / slots,
                () -> new Band(sinks.get(), slots, threads == 1));
        for (Scan scan : scans) {
            scan.finish();
        }
    }

    /** Returns the greatest of 8, 4, 2 and 1 that divides a wanted reduction and both sides, and that every component allows. */
    static int reduction(JpegStream stream, int wanted) {
        int reduction = Math.min(8, Integer.lowestOneBit(wanted | stream.width() | stream.height()));
        boolean fits = Arrays.stream(stream.components)
                .allMatch(c -> reduction * c.across % stream.across == 0
                        && reduction * c.down % stream.down == 0
                        && stream.across % c.across == 0
                        && stream.down % c.down == 0);
        return fits ? reduction : 1;
    }

    /** Returns how many samples a block of this component gives each way. */
    private int across(Component c) {
        return reduction == 1 ? 8 : 8 * stream.across / c.across / reduction;
    }

    private int down(Component c) {
        return reduction == 1 ? 8 : 8 * stream.down / c.down / reduction;
    }

    private int[][][] rowOfEach() {
        int[][][] rows = new int[components.length][][];
        for (Component c : components) {
            rows[c.index] = new int[overlaps ? 8 * c.across : 0][stream.units()];
        }
        return rows;
    }

    private final class Band implements Lanes.Worker {
        private final Sink sink;
        private final boolean alone;

        /** By row of units, component, and position in the unit. */
        private final Blocks[][][] blocks;

        private final int[][][] above = rowOfEach();
        private final int[][][] near = new int[components.length][][];
        private final int[][][] far = new int[components.length][][];
        private final int[][][] full = new int[components.length][][];
        private final Upsampler[] upsamplers = new Upsampler[components.length];
        private final InverseDct dct = new InverseDct(stream.units());
        private final RowAssembler assembler = new RowAssembler(stream, reduction);
        private int first;
        private int count;

        Band(Sink sink, int slots, boolean alone) {
            this.sink = sink;
            this.alone = alone;
            blocks = new Blocks[slots][components.length][];
            for (Component c : components) {
                for (Blocks[][] slot : blocks) {
                    slot[c.index] = new Blocks[c.across * c.down];
                    for (int i = 0; i < c.across * c.down; i++) {
                        slot[c.index][i] = new Blocks(stream.units());
                    }
                }
                near[c.index] = new int[across(c) * c.across][];
                far[c.index] = new int[8 * c.across][];
                upsamplers[c.index] = new Upsampler(stream, c);
            }
        }

        @Override
        public void before(int band) throws IOException {
            first = band * blocks.length;
            count = Math.min(blocks.length, stream.unitRows() - first);
            for (int slot = 0; slot < count; slot++) {
                for (Scan scan : scans) {
                    scan.decodeRow(first + slot, blocks[slot]);
                }
            }
            if (overlaps) {
                transform(count - 1);
                for (Component c : components) {
                    carryLastRow(c);
                }
            }
        }

        @Override
        public void run(int band) {
            int lag = overlaps ? 1 : 0;
            for (int slot = 0; slot < count - lag; slot++) {
                transform(slot);
            }
            boolean last = first + count == stream.unitRows();
            int end = (last ? stream.height() : (first + count) * 8 * stream.down - lag) / reduction;
            for (int y = Math.max(0, first * 8 * stream.down - lag) / reduction; y < end; y++) {
                emit(y);
            }
            if (last || !alone) {
                sink.flush();
            }
            for (int slot = 0; slot < count; slot++) {
                clear(slot);
            }
        }

        private void transform(int slot) {
            for (Component c : components) {
                for (Blocks position : blocks[slot][c.index]) {
                    dct.transform(position.places, c.steps, across(c), down(c));
                }
            }
        }

        private void clear(int slot) {
            for (Blocks[] component : blocks[slot]) {
                for (Blocks position : component) {
                    position.clear();
                }
            }
        }

        private void carryLastRow(Component c) {
            int[][] free = above[c.index];
            above[c.index] = carried[c.index];
            carried[c.index] = free;
            int[][] row = samples(c, (first + count) * 8 * c.down - 1, near[c.index]);
            for (int x = 0; x < row.length; x++) {
                System.arraycopy(row[x], 0, free[x], 0, free[x].length);
            }
        }

        private void emit(int y) {
            for (Component c : components) {
                full[c.index] = reduction == 1 ? upsampled(c, y) : samples(c, y, near[c.index]);
            }
            for (int i = 0; i < components.length; i++) {
                if (toRgb && i < 3) {
                    assembler.convert(full, i, sink.row(i));
                } else {
                    assembler.copy(full[i], sink.row(i));
                }
            }
            sink.commit(y);
        }

        private int[][] upsampled(Component c, int y) {
            int row = y * c.down / stream.down;
            int other = c.down == stream.down ? row : y % 2 == 0 ? row - 1 : row + 1;
            other = Math.max(0, Math.min(Math.min(c.height, (first + count) * 8 * c.down) - 1, other));
            return upsamplers[c.index].row(y, samples(c, row, near[c.index]), samples(c, other, far[c.index]));
        }

        /** Returns the arrays that hold a row of a component, in {@code columns} unless it is the one above the band. */
        private int[][] samples(Component c, int row, int[][] columns) {
            int blockRow = row / down(c) - first * c.down;
            if (blockRow < 0) {
                return above[c.index];
            }
            for (int i = 0; i < c.across; i++) {
                Blocks position = blocks[blockRow / c.down][c.index][blockRow % c.down * c.across + i];
                System.arraycopy(position.places, row % down(c) * 8, columns, across(c) * i, across(c));
            }
            return columns;
        }
    }
}
