package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.Workers;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Decodes a JPEG to rows, a band at a time. Threads take turns at the compressed data, which can only be read in order,
 * and transform their bands side by side.
 */
public final class JpegRows {
    private final JpegStream stream;
    private final Component[] components;
    private final List<Scan> scans;
    private final boolean toRgb;

    /** Whether chroma is interpolated between rows. Then a band needs, and finishes, the last rows of the one above. */
    private final boolean overlaps;

    private final int unitRowsInBand;
    private final Blocks[] carried;

    /** Where one thread puts rows. */
    public interface Sink {
        /** Returns the array to fill with a component of the next row. */
        byte[] row(int component);

        void commit(int y) throws IOException;

        /** Ends a run of consecutive rows. */
        default void flush() {}
    }

    /** With {@code toRgb}, the first three components are converted from YCbCr. */
    public JpegRows(JpegStream stream, boolean toRgb) throws IOException {
        this.stream = stream;
        this.components = stream.components;
        this.scans = stream.readScans();
        this.toRgb = toRgb;
        this.overlaps = stream.down > 1;
        this.unitRowsInBand = Math.min(4, stream.unitRows());
        this.carried = new Blocks[components.length];
        for (Component c : components) {
            carried[c.index] = new Blocks(overlaps ? c.blocksWide : 0);
        }
    }

    public void decode(int threads, Supplier<Sink> sinks) throws IOException {
        int bands = (stream.unitRows() + unitRowsInBand - 1) / unitRowsInBand;
        // Beyond a few, threads only queue for the compressed data.
        Workers.run(Math.min(threads, 4), bands, () -> new Band(sinks.get()));
        for (Scan scan : scans) {
            scan.finish();
        }
    }

    private final class Band implements Workers.Worker {
        private final Sink sink;
        private final Blocks[] blocks = new Blocks[components.length];
        private final byte[][] samples = new byte[components.length][];
        private final int[] work = new int[64];
        private final Upsampler upsampler = new Upsampler(stream);

        Band(Sink sink) {
            this.sink = sink;
            for (Component c : components) {
                int count = (1 + unitRowsInBand * c.down) * c.blocksWide;
                blocks[c.index] = new Blocks(count);
                samples[c.index] = new byte[64 * count];
            }
        }

        @Override
        public void before(int band) throws IOException {
            for (Scan scan : scans) {
                for (int slot = 0; slot < unitRows(band); slot++) {
                    scan.decodeRow(band * unitRowsInBand + slot, slot, blocks);
                }
            }
            for (int i = 0; overlaps && i < components.length; i++) {
                int wide = components[i].blocksWide;
                carried[i].copyTo(0, blocks[i], 0, wide);
                blocks[i].copyTo(unitRowsInBand * components[i].down * wide, carried[i], 0, wide);
            }
        }

        @Override
        public void run(int band) throws IOException {
            for (Component c : components) {
                for (int row = overlaps ? 0 : 1; row <= unitRows(band) * c.down; row++) {
                    transform(c, row);
                }
            }
            int firstUnit = band * unitRowsInBand;
            int lag = overlaps ? 1 : 0;
            int endUnit = firstUnit + unitRows(band);
            int end = endUnit == stream.unitRows() ? stream.height() : endUnit * 8 * stream.down - lag;
            for (int y = Math.max(0, firstUnit * 8 * stream.down - lag); y < end; y++) {
                for (Component c : components) {
                    upsampler.row(c, samples[c.index], (firstUnit * c.down - 1) * 8, y, sink.row(c.index));
                }
                if (toRgb) {
                    toRgb(sink.row(0), sink.row(1), sink.row(2), stream.width());
                }
                sink.commit(y);
            }
            sink.flush();
        }

        private void transform(Component c, int row) {
            Blocks in = blocks[c.index];
            byte[] out = samples[c.index];
            int first = row * c.blocksWide;
            for (int x = 0; x < c.blocksWide; x++) {
                long used = in.used[first + x];
                in.used[first + x] = 0;
                Dct.inverse(
                        in.coefficients,
                        64 * (first + x),
                        used,
                        c.steps,
                        work,
                        out,
                        64 * first + 8 * x,
                        8 * c.blocksWide);
            }
        }

        private int unitRows(int band) {
            return Math.min(unitRowsInBand, stream.unitRows() - band * unitRowsInBand);
        }
    }

    /** JFIF's equations in 16-bit fixed point, in place. */
    private static void toRgb(byte[] first, byte[] second, byte[] third, int width) {
        for (int x = 0; x < width; x++) {
            int luma = (first[x] & 0xFF) << 16 | 0x8000;
            int cb = (second[x] & 0xFF) - 128;
            int cr = (third[x] & 0xFF) - 128;
            first[x] = Dct.clip((luma + 91881 * cr) >> 16);
            second[x] = Dct.clip((luma - 22554 * cb - 46802 * cr) >> 16);
            third[x] = Dct.clip((luma + 116130 * cb) >> 16);
        }
    }
}
