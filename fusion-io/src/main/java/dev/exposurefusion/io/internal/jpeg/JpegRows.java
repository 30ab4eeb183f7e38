package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.pixels.RowSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Decodes a JPEG in bands of rows. Huffman decoding is sequential, so threads take turns at it, and then transform their bands
 * in parallel. A "unit" is a minimum coded unit (MCU).
 */
public final class JpegRows {
    /** Rows per band with several threads. A single thread takes one row of units at a time, which fits its cache. */
    private static final int SHARED_BAND_ROWS = 32;

    private final JpegStream stream;
    private final Component[] components;
    private final List<Scan> scans;
    private final boolean toRgb;

    /** What each side is divided by. Above 1, every component is transformed straight to that size. */
    private final int reduction;

    /** Whether chroma may be interpolated between rows. Then a band finishes the last row of the one above. */
    private final boolean overlaps;

    /** The last row of the previous band, for each component. */
    private final int[][][] carried;

    /** With {@code toRgb}, the first three components are converted from YCbCr. */
    JpegRows(JpegStream stream, boolean toRgb, int reduction) throws IOException {
        this.reduction = reduction;
        this.stream = stream;
        this.components = stream.components;
        this.scans = stream.readScans();
        this.toRgb = toRgb;
        this.overlaps = stream.down > 1 && reduction == 1;
        this.carried = rowOfEach();
    }

    /** Decodes a TIFF's strip or tile into rows of {@code count} interleaved components. */
    public static byte[][] decodeTile(byte[] jpeg, String name, boolean toRgb, int width, int rows, int count)
            throws IOException {
        JpegStream stream = new JpegStream(SeekableInput.of(jpeg), name);
        if (stream.width != width || stream.height < rows || stream.components.length != count) {
            throw BadFileException.corrupt("a JPEG in it does not fit its strip or tile");
        }
        byte[][] pixels = new byte[rows][width * count];
        byte[][] components = new byte[count][width];
        new JpegRows(stream, toRgb, 1).decode(Execution.standard().threads(1), () -> new RowSink() {
            @Override
            public byte[] bytes(int component) {
                return components[component];
            }

            @Override
            public void commit(int y) {
                for (int c = 0; y < rows && c < count; c++) {
                    for (int x = 0; x < width; x++) {
                        pixels[y][x * count + c] = components[c][x];
                    }
                }
            }
        });
        return pixels;
    }

    void decode(Execution execution, Supplier<RowSink> sinks) throws IOException {
        int threads = execution.threads();
        int slots = threads == 1 ? 1 : SHARED_BAND_ROWS / (8 * stream.down);
        // More than three threads would only wait for the Huffman decoding.
        Execution limited = execution.threads(Math.min(threads, 3));
        CodecBands.run(limited, stream.unitRows(), slots, () -> new Band(sinks.get(), slots, threads == 1));
        for (Scan scan : scans) {
            scan.finish();
        }
    }

    /** Returns the greatest of 8, 4, 2 and 1 that divides a wanted reduction and both sides, and that every component allows. */
    static int reduction(JpegStream stream, int wanted) {
        int reduction = Math.min(8, Integer.lowestOneBit(wanted | stream.width | stream.height));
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

    private final class Band implements CodecBands.Worker {
        private final RowSink sink;
        private final boolean singleThread;

        /** By row of units, component, and position in the unit. */
        private final DctBlocks[][][] blocks;

        private final int[][][] above = rowOfEach();
        private final int[][][] near = new int[components.length][][];
        private final int[][][] far = new int[components.length][][];
        private final int[][][] full = new int[components.length][][];
        private final Upsampler[] upsamplers = new Upsampler[components.length];
        private final InverseDct dct = new InverseDct(stream.units());
        private final RowAssembler assembler = new RowAssembler(stream, reduction);
        private int first;
        private int count;

        Band(RowSink sink, int slots, boolean singleThread) {
            this.sink = sink;
            this.singleThread = singleThread;
            blocks = new DctBlocks[slots][components.length][];
            for (Component c : components) {
                for (DctBlocks[][] slot : blocks) {
                    slot[c.index] = new DctBlocks[c.across * c.down];
                    for (int i = 0; i < c.across * c.down; i++) {
                        slot[c.index][i] = new DctBlocks(stream.units());
                    }
                }
                near[c.index] = new int[across(c) * c.across][];
                far[c.index] = new int[8 * c.across][];
                upsamplers[c.index] = new Upsampler(stream, c);
            }
        }

        @Override
        public void before(int from, int to) throws IOException {
            first = from;
            count = to - from;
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
        public void run(int from, int to) {
            int lag = overlaps ? 1 : 0;
            for (int slot = 0; slot < count - lag; slot++) {
                transform(slot);
            }
            boolean last = first + count == stream.unitRows();
            int end = (last ? stream.height : (first + count) * 8 * stream.down - lag) / reduction;
            for (int y = Math.max(0, first * 8 * stream.down - lag) / reduction; y < end; y++) {
                emit(y);
            }
            if (last || !singleThread) {
                sink.flush();
            }
            for (int slot = 0; slot < count; slot++) {
                clear(slot);
            }
        }

        private void transform(int slot) {
            for (Component c : components) {
                for (DctBlocks position : blocks[slot][c.index]) {
                    dct.transform(position.places, c.steps, across(c), down(c));
                }
            }
        }

        private void clear(int slot) {
            for (DctBlocks[] component : blocks[slot]) {
                for (DctBlocks position : component) {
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
                    assembler.convert(full, i, sink.bytes(i));
                } else {
                    assembler.copy(full[i], sink.bytes(i));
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
                DctBlocks position = blocks[blockRow / c.down][c.index][blockRow % c.down * c.across + i];
                System.arraycopy(position.places, row % down(c) * 8, columns, across(c) * i, across(c));
            }
            return columns;
        }
    }
}
