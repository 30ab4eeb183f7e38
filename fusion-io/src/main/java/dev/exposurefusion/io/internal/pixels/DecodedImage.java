package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An image that is being decoded. It takes rows in their stored order and writes them upright into the planes, with no second
 * copy of the picture. All decoders write through it, so it also reports their progress and checks for cancellation.
 */
public final class DecodedImage {
    /** Rows that are gathered before they are written as columns: a cache line of bytes. */
    private static final int BAND = 64;

    private final Header header;
    private final Image.Builder colour;
    private final Image.@Nullable Builder mask;
    private final boolean transposed;
    private final boolean mirrorsRows;
    private final boolean reversesRowOrder;

    private final Execution execution;
    private int rowsWritten;

    public DecodedImage(Header header, Execution execution) {
        this.header = header;
        this.execution = execution;
        int width = header.uprightWidth();
        int height = header.uprightHeight();
        colour = Image.builder(width, height, header.channels(), header.sampleType());
        mask = header.alpha() ? Image.builder(width, height, 1, header.sampleType()) : null;
        int orientation = header.orientation();
        transposed = orientation > 4;
        mirrorsRows = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
        reversesRowOrder = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    }

    /** Fills the arrays of one stored row. */
    public interface RowDecoder<E extends Exception> {
        void fill(int y, RowWriter writer) throws E;
    }

    /** Decodes a picture row by row on the calling thread. */
    public static <E extends Exception> Image fromRows(Header header, Execution execution, RowDecoder<E> rows)
            throws E {
        DecodedImage decoded = new DecodedImage(header, execution);
        RowWriter writer = decoded.newWriter();
        for (int y = 0; y < header.height(); y++) {
            rows.fill(y, writer);
            writer.commit(y);
        }
        writer.flush();
        return decoded.finish();
    }

    /** Returns a writer for one thread. */
    public RowWriter newWriter() {
        return new RowWriter();
    }

    /** Returns the picture. Every writer must have been flushed. */
    public Image finish() {
        return colour.build().withMask(mask == null ? null : mask.build());
    }

    private synchronized void countRows(int count) {
        rowsWritten += count;
        if (rowsWritten % BAND < count) {
            execution.progressListener().accept((double) rowsWritten / header.height());
        }
    }

    /** One row of each plane, alpha last, to fill and commit. The arrays may change with every commit. */
    public final class RowWriter implements RowSink {
        private final Class<?> type = switch (header.sampleType()) {
            case UINT8 -> byte.class;
            case UINT16 -> short.class;
            case FLOAT32 -> float.class;
        };
        private final Object[][] rows = (Object[][]) Array.newInstance(
                type, header.planes(), transposed ? Math.min(BAND, header.height()) : 1, header.width());
        private final Object turned = Array.newInstance(type, transposed ? BAND : mirrorsRows ? header.width() : 0);
        private int first;
        private int count;

        @Override
        public byte[] bytes(int plane) {
            return (byte[]) rows[plane][count];
        }

        public short[] shorts(int plane) {
            return (short[]) rows[plane][count];
        }

        public float[] floats(int plane) {
            return (float[]) rows[plane][count];
        }

        /** Fills a plane's row from values of 0 to 1, whatever the sample type. */
        public void set(int plane, float[] values) {
            Object row = rows[plane][count];
            if (row instanceof byte[] bytes) {
                for (int x = 0; x < bytes.length; x++) {
                    bytes[x] = (byte) Math.max(0, Math.min(255, (int) (values[x] * 255 + 0.5f)));
                }
            } else if (row instanceof short[] shorts) {
                for (int x = 0; x < shorts.length; x++) {
                    shorts[x] = (short) Math.max(0, Math.min(65535, (int) (values[x] * 65535 + 0.5f)));
                }
            } else {
                System.arraycopy(values, 0, row, 0, header.width());
            }
        }

        @Override
        public void commit(int y) {
            if (count++ == 0) {
                first = y;
            }
            if (count == rows[0].length) {
                flush();
            }
        }

        @Override
        public void flush() {
            if (count == 0) {
                return;
            }
            execution.checkCancelled();
            int width = header.width();
            int start = reversesRowOrder ? header.height() - first - count : first;
            for (int plane = 0; plane < rows.length; plane++) {
                if (transposed) {
                    for (int x = 0; x < width; x++) {
                        gatherColumn(rows[plane], x);
                        put(plane, start, mirrorsRows ? width - 1 - x : x, count, turned);
                    }
                } else {
                    put(plane, 0, start, width, mirrorsRows ? mirrored(rows[plane][0]) : rows[plane][0]);
                }
            }
            countRows(count);
            count = 0;
        }

        private void gatherColumn(Object[] band, int x) {
            int to = reversesRowOrder ? count - 1 : 0;
            int step = reversesRowOrder ? -1 : 1;
            if (band instanceof byte[][] in && turned instanceof byte[] out) {
                for (int i = 0; i < count; i++) {
                    out[to + i * step] = in[i][x];
                }
            } else if (band instanceof short[][] in && turned instanceof short[] out) {
                for (int i = 0; i < count; i++) {
                    out[to + i * step] = in[i][x];
                }
            } else if (band instanceof float[][] in && turned instanceof float[] out) {
                for (int i = 0; i < count; i++) {
                    out[to + i * step] = in[i][x];
                }
            }
        }

        private Object mirrored(Object row) {
            int last = header.width() - 1;
            if (row instanceof byte[] in && turned instanceof byte[] out) {
                for (int x = 0; x <= last; x++) {
                    out[last - x] = in[x];
                }
            } else if (row instanceof short[] in && turned instanceof short[] out) {
                for (int x = 0; x <= last; x++) {
                    out[last - x] = in[x];
                }
            } else if (row instanceof float[] in && turned instanceof float[] out) {
                for (int x = 0; x <= last; x++) {
                    out[last - x] = in[x];
                }
            }
            return turned;
        }

        private void put(int plane, int x, int y, int length, Object samples) {
            Image.Builder builder = plane < header.channels() ? colour : Objects.requireNonNull(mask);
            int channel = plane < header.channels() ? plane : 0;
            if (samples instanceof byte[] bytes) {
                builder.setSamples(channel, x, y, length, bytes);
            } else if (samples instanceof short[] shorts) {
                builder.setSamples(channel, x, y, length, shorts);
            } else {
                builder.setSamples(channel, x, y, length, (float[]) samples);
            }
        }
    }
}
