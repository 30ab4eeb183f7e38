package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import dev.exposurefusion.io.internal.bytes.ZlibCompressor;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.metadata.Resolution;
import dev.exposurefusion.io.internal.pixels.Packer;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Writes PNG. Bands of rows are compressed in parallel and joined into one zlib stream. */
public final class PngEncoder {
    private static final int LARGEST_METADATA = 1 << 22;

    /** The case of the letters marks a private chunk that an editor must drop. */
    private static final String SEAL = "fuSL";

    private PngEncoder() {}

    public static void write(
            Image image, OutputMetadata metadata, SampleType depth, WriteOptions options, OutputStream file)
            throws IOException {
        Seal seal = new Seal(options.seal());
        DataOutputStream out = new DataOutputStream(seal.covering(file));
        int rowBytes = Packer.rowBytes(image, depth);
        int type = (image.channels() == 3 ? 2 : 0) + (image.mask().isPresent() ? 4 : 0);
        out.writeBytes(PngChunk.SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
        chunk(out, "IHDR", header.put((byte) depth.bits()).put((byte) type).array());
        writeMetadata(metadata, out);

        int rows = Math.max(1, Math.min(image.height(), ZlibCompressor.PIECE / rowBytes));

        Adler32 checksum = new Adler32();
        CodecBands.inOrder(options.execution(), image.height(), rows, () -> new CodecBands.Worker() {
            private final int pixel = rowBytes / image.width();
            private final Packer packer = new Packer(image, depth, ByteOrder.BIG_ENDIAN);
            private final byte[][] pair = new byte[2][pixel + rowBytes];
            private final byte[] filtered = new byte[rows * (1 + rowBytes)];
            private final ZlibCompressor compressor = new ZlibCompressor(false);
            private ByteBuffer compressed = ByteBuffer.allocate(0);
            private int length;
            private boolean first;

            @Override
            public void run(int top, int end) {
                first = top == 0;
                if (top > 0) {
                    packer.pack(top - 1, false, pair[(top + 1) % 2], pixel);
                }
                length = 0;
                for (int y = top; y < end; y++, length += 1 + rowBytes) {
                    packer.pack(y, false, pair[y % 2], pixel);
                    filtered[length] = PngFilters.PAETH;
                    PngFilters.applyPaeth(pair[y % 2], pair[(y + 1) % 2], pixel, filtered, length + 1);
                }
                compressed = compressor.compress(filtered, length, end == image.height());
            }

            @Override
            public void after() throws IOException {
                checksum.update(filtered, 0, length);
                chunk(out, first ? "IDATx\1" : "IDAT", compressed); // zlib's header
            }

            @Override
            public void end() {
                compressor.end();
            }
        });
        ByteBuffer adler = ByteBuffer.allocate(4).putInt((int) checksum.getValue());
        chunk(out, "IDAT", adler.array());
        if (seal.length() > 0) {
            // The seal covers its own chunk's length and type. The chunk's CRC and the IEND chunk follow it.
            out.writeInt(seal.length());
            out.writeBytes(SEAL);
            finishChunk(out, SEAL, ByteBuffer.wrap(seal.text(4 + 12)));
        }
        chunk(out, "IEND", new byte[0]);
    }

    private static void writeMetadata(OutputMetadata metadata, DataOutputStream out) throws IOException {
        if (metadata.profile.length > 0) {
            ZlibCompressor compressor = new ZlibCompressor(true);
            ByteBuffer compressed = compressor.compress(metadata.profile, metadata.profile.length, true);
            compressor.end();
            chunk(out, "iCCP" + "ICC profile\0\0", compressed);
        }
        Resolution dots = metadata.exif.resolution().orElse(null);
        if (dots != null) {
            ByteBuffer perMetre = ByteBuffer.allocate(9)
                    .putInt((int) Math.round(dots.across() / Resolution.METRES_AN_INCH))
                    .putInt((int) Math.round(dots.down() / Resolution.METRES_AN_INCH));
            chunk(out, "pHYs", perMetre.put((byte) 1).array());
        }
        if (!metadata.position.equals(Position.ORIGIN)) {
            ByteBuffer inPixels =
                    ByteBuffer.allocate(9).putInt(metadata.position.x()).putInt(metadata.position.y());
            chunk(out, "oFFs", inPixels.array());
        }
        byte[] exif = metadata.exif.toBytes(LARGEST_METADATA);
        if (exif.length > 0) {
            chunk(out, "eXIf", exif);
        }
        byte[] xmp = metadata.xmpWithSettings(LARGEST_METADATA);
        if (xmp.length > 0) {
            chunk(out, "iTXt" + PngMetadata.XMP + "\0\0\0\0\0", xmp);
        }
    }

    private static void chunk(DataOutputStream out, String start, byte[] data) throws IOException {
        chunk(out, start, ByteBuffer.wrap(data));
    }

    /** {@code start} is the chunk's type, followed by any text that comes before the data. */
    private static void chunk(DataOutputStream out, String start, ByteBuffer data) throws IOException {
        out.writeInt(start.length() - 4 + data.limit());
        out.writeBytes(start);
        finishChunk(out, start, data);
    }

    private static void finishChunk(DataOutputStream out, String start, ByteBuffer data) throws IOException {
        CRC32 crc = PngChunk.startChecksum(start);
        crc.update(data.array(), data.arrayOffset(), data.limit());
        out.write(data.array(), data.arrayOffset(), data.limit());
        out.writeInt((int) crc.getValue());
    }
}
