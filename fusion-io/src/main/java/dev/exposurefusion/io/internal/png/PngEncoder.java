package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.Deflation;
import dev.exposurefusion.io.internal.bytes.Lanes;
import dev.exposurefusion.io.internal.files.Seal;
import dev.exposurefusion.io.internal.metadata.Labels;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.metadata.Resolution;
import dev.exposurefusion.io.internal.pixels.Packer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Writes PNG. Bands of rows are compressed side by side and joined into one zlib stream. */
public final class PngEncoder {
    private static final int LARGEST_METADATA = 1 << 22;
    private static final String SEAL = "fuSL";

    private PngEncoder() {}

    public static void write(Image image, Labels labels, SampleType depth, WriteOptions options, OutputStream file)
            throws IOException {
        Optional<Seal> seal = options.seal().map(Seal::new);
        OutputStream out = seal.isPresent() ? seal.get().covering(file) : file;
        int rowBytes = Packer.rowBytes(image, depth);
        int type = (image.channels() == 3 ? 2 : 0) + (image.mask().isPresent() ? 4 : 0);
        out.write(Chunk.SIGNATURE.getBytes(StandardCharsets.ISO_8859_1));
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.width()).putInt(image.height());
        chunk(out, "IHDR", "", header.put((byte) depth.bits()).put((byte) type).array(), 13);
        writeLabels(labels, out);

        int rows = Math.max(1, Math.min(image.height(), Deflation.PIECE / rowBytes));
        int bands = (image.height() + rows - 1) / rows;
        Adler32 checksum = new Adler32();
        Lanes.inOrder(options.execution(), bands, () -> new Lanes.Worker() {
            private final int pixel = rowBytes / image.width();
            private final Packer packer = new Packer(image, depth, ByteOrder.BIG_ENDIAN);
            private final byte[][] pair = new byte[2][pixel + rowBytes];
            private final byte[] filtered = new byte[rows * (1 + rowBytes)];
            private final Deflation deflation = new Deflation(false);
            private int length;

            @Override
            public void run(int band) {
                int top = band * rows;
                if (top > 0) {
                    packer.pack(top - 1, false, pair[(top + 1) % 2], pixel);
                }
                length = 0;
                for (int y = top; y < Math.min(image.height(), top + rows); y++, length += 1 + rowBytes) {
                    packer.pack(y, false, pair[y % 2], pixel);
                    filtered[length] = Filters.PAETH;
                    Filters.applyPaeth(pair[y % 2], pair[(y + 1) % 2], pixel, filtered, length + 1);
                }
                deflation.compress(filtered, length, band == bands - 1);
            }

            @Override
            public void after(int band) throws IOException {
                checksum.update(filtered, 0, length);
                chunk(out, "IDAT", band == 0 ? "x\1" : "", deflation.bytes(), deflation.length()); // zlib's header
            }

            @Override
            public void end() {
                deflation.end();
            }
        });
        chunk(
                out,
                "IDAT",
                "",
                ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array(),
                4);
        if (seal.isPresent()) {
            writeSeal(seal.get(), out);
        }
        chunk(out, "IEND", "", new byte[0], 0);
    }

    /** The type marks a private chunk that an editor must drop. Its checksum and IEND follow the seal. */
    private static void writeSeal(Seal seal, OutputStream out) throws IOException {
        startChunk(out, SEAL, seal.length());
        chunkData(out, SEAL, new byte[0], seal.text(4 + 12), seal.length());
    }

    private static void writeLabels(Labels labels, OutputStream out) throws IOException {
        if (labels.profile().length > 0) {
            Deflation deflation = new Deflation(true);
            deflation.compress(labels.profile(), labels.profile().length, true);
            deflation.end();
            chunk(out, "iCCP", "ICC profile\0\0", deflation.bytes(), deflation.length());
        }
        Resolution dots = labels.exif().resolution().orElse(null);
        if (dots != null) {
            ByteBuffer perMetre = ByteBuffer.allocate(9)
                    .putInt((int) Math.round(dots.across() / Resolution.METRES_AN_INCH))
                    .putInt((int) Math.round(dots.down() / Resolution.METRES_AN_INCH));
            chunk(out, "pHYs", "", perMetre.put((byte) 1).array(), 9);
        }
        if (!labels.position().equals(Position.ORIGIN)) {
            ByteBuffer inPixels = ByteBuffer.allocate(9)
                    .putInt(labels.position().x())
                    .putInt(labels.position().y());
            chunk(out, "oFFs", "", inPixels.array(), 9);
        }
        byte[] exif = labels.exif().toBytes(LARGEST_METADATA);
        if (exif.length > 0) {
            chunk(out, "eXIf", "", exif, exif.length);
        }
        byte[] xmp = labels.xmpWithSettings(LARGEST_METADATA);
        if (xmp.length > 0) {
            chunk(out, "iTXt", PngTags.XMP + "\0\0\0\0\0", xmp, xmp.length);
        }
    }

    private static void chunk(OutputStream out, String type, String prefix, byte[] data, int length)
            throws IOException {
        byte[] start = prefix.getBytes(StandardCharsets.US_ASCII);
        startChunk(out, type, start.length + length);
        chunkData(out, type, start, data, length);
    }

    private static void startChunk(OutputStream out, String type, int length) throws IOException {
        out.write(ByteBuffer.allocate(8)
                .putInt(length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .array());
    }

    private static void chunkData(OutputStream out, String type, byte[] start, byte[] data, int length)
            throws IOException {
        CRC32 crc = Chunk.startChecksum(type);
        crc.update(start);
        crc.update(data, 0, length);
        out.write(start);
        out.write(data, 0, length);
        out.write(ByteBuffer.allocate(4).putInt((int) crc.getValue()).array());
    }
}
