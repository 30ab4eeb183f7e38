package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;
import javax.imageio.plugins.jpeg.JPEGQTable;

/** Writes baseline JPEG, 4:4:4 or 4:2:0. Each row of units is a restart interval, so any thread can code it. */
public final class JpegEncoder {
    /** The format allows 65535, but libjpeg, and so nearly every program, reads no more than this. */
    private static final int LONGEST_SIDE = 65500;

    private static final int BLOCK_ROWS_PER_BAND = 4;
    private static final int COMMENT = 0xFE;

    private JpegEncoder() {}

    public static void write(Image image, OutputMetadata metadata, WriteOptions options, OutputStream out)
            throws IOException {
        Seal seal = new Seal(options.seal());
        OutputStream covered = seal.covering(out);
        writeStart(image, metadata, metadata.xmp(JpegSegments.LONGEST_PACKET), covered);
        writeScan(image, options, covered);
        finish(seal, covered);
    }

    /** Writes the start marker and the metadata, with this XMP packet. */
    static void writeStart(Image image, OutputMetadata metadata, byte[] xmp, OutputStream out) throws IOException {
        if (Math.max(image.width(), image.height()) > LONGEST_SIDE) {
            throw BadFileException.unsupported("JPEG cannot hold " + image.width() + " x " + image.height()
                    + " pixels, only " + LONGEST_SIDE + " a side");
        }
        out.write(new byte[] {-1, (byte) JpegStream.START_OF_IMAGE});
        JpegSegments.writeMetadata(metadata, xmp, out);
    }

    /** Writes the tables and the scan. It ends with the first byte of the next marker, which {@link #finish} completes. */
    static void writeScan(Image image, WriteOptions options, OutputStream out) throws IOException {
        int quality = options.quality();
        int span = options.subsamples() && image.channels() == 3 ? 2 : 1;
        int[][] steps = {steps(JPEGQTable.K1Luminance, quality), steps(JPEGQTable.K2Chrominance, quality)};
        writeTables(image.channels() == 1 ? 1 : 2, steps, out);
        writeFrame(image, span, out);
        int blockRows = (image.height() - 1) / (8 * span) + 1;
        CodecBands.inOrder(options.execution(), blockRows, BLOCK_ROWS_PER_BAND, () -> new CodecBands.Worker() {
            private final BlockRow blocks = new BlockRow(image, span, steps);
            private final BlockCoder coder = new BlockCoder();

            @Override
            public void run(int from, int to) {
                for (int row = from; row < to; row++) {
                    blocks.transform(8 * span * row);
                    coder.encode(blocks, row == blockRows - 1 ? BlockCoder.OPEN_MARKER : 0xD0 + row % 8);
                }
            }

            @Override
            public void after() throws IOException {
                coder.drainTo(out);
            }
        });
    }

    /** The seal is the last segment, because it holds a checksum of all before it. */
    static void finish(Seal seal, OutputStream out) throws IOException {
        if (seal.length() > 0) {
            out.write(new byte[] {(byte) COMMENT, 0, (byte) (2 + seal.length())});
            out.write(seal.text(2));
            out.write(0xFF);
        }
        out.write(JpegStream.END_OF_IMAGE);
    }

    /** Scales a table of T.81, K.1, on the scale of quality that the Independent JPEG Group made usual. */
    private static int[] steps(JPEGQTable table, int quality) {
        int percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
        int[] steps = table.getTable();
        for (int i = 0; i < steps.length; i++) {
            steps[i] = Math.max(1, Math.min(255, (steps[i] * percent + 50) / 100));
        }
        return steps;
    }

    private static void writeTables(int count, int[][] steps, OutputStream out) throws IOException {
        for (int number = 0; number < count; number++) {
            ByteArrayOutputStream table = new ByteArrayOutputStream();
            table.write(number);
            for (int place : Zigzag.ORDER) {
                table.write(steps[number][place]);
            }
            JpegSegments.segment(out, JpegStream.QUANTISATION_TABLES, "", table.toByteArray());
            for (int ac = 0; ac < 2; ac++) {
                JPEGHuffmanTable codes = HuffmanTable.standard(ac == 1, number == 1);
                table.reset();
                table.write(ac << 4 | number);
                for (short length : Arrays.copyOf(codes.getLengths(), 16)) {
                    table.write(length);
                }
                for (short symbol : codes.getValues()) {
                    table.write(symbol);
                }
                JpegSegments.segment(out, JpegStream.HUFFMAN_TABLES, "", table.toByteArray());
            }
        }
    }

    private static void writeFrame(Image image, int span, OutputStream out) throws IOException {
        int count = image.channels();
        ByteBuffer frame = ByteBuffer.allocate(6 + 3 * count);
        frame.put((byte) 8)
                .putChar((char) image.height())
                .putChar((char) image.width())
                .put((byte) count);
        ByteBuffer scan = ByteBuffer.allocate(4 + 2 * count).put((byte) count);
        for (int c = 0; c < count; c++) {
            int table = Math.min(c, 1);
            frame.put((byte) (c + 1)).put((byte) (c == 0 ? 0x11 * span : 0x11)).put((byte) table);
            scan.put((byte) (c + 1)).put((byte) (0x11 * table));
        }
        scan.put((byte) 0).put((byte) 63);
        byte[] interval = ByteBuffer.allocate(2)
                .putChar((char) ((image.width() - 1) / (8 * span) + 1))
                .array();
        JpegSegments.segment(out, JpegStream.BASELINE, "", frame.array());
        JpegSegments.segment(out, JpegStream.RESTART_INTERVAL, "", interval);
        JpegSegments.segment(out, JpegStream.START_OF_SCAN, "", scan.array());
    }
}
