package dev.exposurefusion.io.internal.png;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.IoCall;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.bytes.ZlibDecompressor;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.PixelFormat;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Coding;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Model;
import dev.exposurefusion.io.internal.pixels.Unpacker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Reads every colour type and depth, plain or interlaced. Samples stay as they are, whatever their colours. */
public final class PngDecoder extends Decoder {
    /** Adam7's first six passes, which make up the even rows: first column, first row, and the steps across and down. */
    private static final int[][] EVEN_PASSES = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}
    };

    private final PixelFormat format;
    private final boolean interlaced;
    private final int pixelBytes;
    private long dataStart;
    private long dataLength;
    private boolean complete;

    /** Takes this orientation in place of the file's own, unless it is 0. */
    public PngDecoder(SeekableInput source, int orientation) throws IOException {
        super(source);
        PngChunk chunk = PngChunk.at(source, 8);
        if (chunk == null) {
            throw BadFileException.truncated();
        } else if (!chunk.type().equals("IHDR")
                || chunk.length() != 13
                || !PngChunk.SIGNATURE.equals(source.text(0, 8))) {
            throw badHeader();
        }
        ByteBuffer start = ByteBuffer.wrap(chunk.read(source));
        if (start.getInt(0) < 1 || start.getInt(4) < 1 || start.getShort(10) != 0 || (start.get(12) & ~1) != 0) {
            throw badHeader();
        }
        interlaced = start.get(12) == 1;
        PngMetadata tags = new PngMetadata();
        byte[] palette = new byte[0];
        byte[] transparency = new byte[0];
        while (!complete && (chunk = PngChunk.at(source, chunk.end())) != null) {
            switch (chunk.type()) {
                case "IDAT" -> {
                    dataStart = dataStart == 0 ? chunk.position() - 8 : dataStart;
                    dataLength += chunk.length();
                }
                case "PLTE" -> palette = chunk.read(source);
                case "tRNS" -> transparency = chunk.read(source);
                case "IEND" -> complete = true;
                default -> {
                    if (PngMetadata.TYPES.contains(chunk.type())) {
                        tags.add(chunk, source);
                    } else if (Character.isUpperCase(chunk.type().charAt(0))) {
                        throw BadFileException.corrupt("it has an unknown " + chunk.type() + " chunk");
                    }
                }
            }
        }
        format = format(start.get(9), start.get(8), palette, transparency);
        Header own = format.header(ImageFormat.PNG, start.getInt(0), start.getInt(4), tags.finish());
        header = orientation == 0 ? own : own.withOrientation(orientation);
        pixelBytes = (int) format.rowBytes(1);
    }

    private static PixelFormat format(int type, int bits, byte[] colours, byte[] transparency) throws BadFileException {
        int samples = switch (type) {
            case 0, 3 -> 1;
            case 4 -> 2;
            case 2 -> 3;
            case 6 -> 4;
            default -> throw badHeader();
        };
        if (Integer.bitCount(bits) != 1 || bits > (type == 3 ? 8 : 16) || (samples > 1 && bits < 8)) {
            throw badHeader();
        }
        float[][] palette =
                new float[type != 3 ? 0 : transparency.length > 0 ? 4 : 3][Math.min(colours.length / 3, 256)];
        for (int c = 0; c < palette.length; c++) {
            for (int i = 0; i < palette[c].length; i++) {
                palette[c][i] =
                        ((c < 3 ? colours[3 * i + c] : i < transparency.length ? transparency[i] : -1) & 0xFF) / 255f;
            }
        }
        int[] key = new int[type < 3 && transparency.length == 2 * samples ? samples : 0];
        for (int i = 0; i < key.length; i++) {
            key[i] = ByteBuffer.wrap(transparency).getChar(2 * i) & ((1 << bits) - 1);
        }
        Model model = type == 3 ? Model.PALETTE : samples < 3 ? Model.GREY : Model.RGB;
        int alpha = type > 3 ? samples - 1 : -1;
        return new PixelFormat(
                model, Coding.UNSIGNED, bits, ByteOrder.BIG_ENDIAN, samples, false, alpha, false, palette, key);
    }

    @Override
    public void checkLength() throws IOException {
        long rowBytes = format.rowBytes(header.width());
        if (!complete) {
            throw BadFileException.truncated();
        } else if (rowBytes > 1 << 30 || (rowBytes + 1) * header.height() > dataLength * ZlibDecompressor.BEST_RATIO) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
    }

    @Override
    public long workingBytes() {
        return interlaced ? header.sizeInBytes() / 2 : 0;
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        DecodedImage decoded = new DecodedImage(header, options.execution());
        Unpacker unpacker = new Unpacker(format, header, decoded, options);
        try (ZlibDecompressor in = new ZlibDecompressor(new ImageData())) {
            byte[][] even = interlaced ? readEvenRows(in) : new byte[0][];
            Pass pass = new Pass(in, header.width());
            byte[][] row = new byte[1][];
            for (int y = 0; y < header.height(); y++) {
                row[0] = interlaced && y % 2 == 0 ? even[y / 2] : pass.next();
                unpacker.put(row, pixelBytes, y);
            }
            in.finish(options.execution());
        }
        unpacker.flush();
        return decoded.finish();
    }

    private byte[][] readEvenRows(ZlibDecompressor in) throws IOException {
        int bits = format.bits() * format.samples();
        byte[][] rows = new byte[(header.height() + 1) / 2][pixelBytes + (int) format.rowBytes(header.width())];
        for (int[] grid : EVEN_PASSES) {
            int columns = (header.width() - grid[0] + grid[2] - 1) / grid[2];
            Pass pass = new Pass(in, columns);
            for (int y = grid[1]; columns > 0 && y < header.height(); y += grid[3]) {
                byte[] from = pass.next();
                byte[] to = rows[y / 2];
                for (int i = 0; i < columns; i++) {
                    int x = grid[0] + i * grid[2];
                    if (bits >= 8) {
                        System.arraycopy(from, (i + 1) * pixelBytes, to, (x + 1) * pixelBytes, pixelBytes);
                    } else {
                        int perByte = 8 / bits;
                        int value = from[1 + i / perByte] >> (8 - bits - i % perByte * bits) & ((1 << bits) - 1);
                        to[1 + x / perByte] |= (byte) (value << (8 - bits - x % perByte * bits));
                    }
                }
            }
        }
        return rows;
    }

    private static BadFileException badHeader() {
        return BadFileException.corrupt("its header is not valid");
    }

    /** Rows of one width, each predicted from the last. */
    private final class Pass {
        private final ZlibDecompressor in;
        private byte[] row;
        private byte[] above;

        Pass(ZlibDecompressor in, int columns) {
            this.in = in;
            row = new byte[pixelBytes + (int) format.rowBytes(columns)];
            above = new byte[row.length];
        }

        byte[] next() throws IOException {
            byte[] filled = above;
            above = row;
            row = filled;
            in.read(row, pixelBytes - 1, row.length - pixelBytes + 1);
            int filter = row[pixelBytes - 1];
            row[pixelBytes - 1] = 0;
            PngFilters.undo(filter, row, above, pixelBytes, row.length);
            return row;
        }
    }

    /** The contents of the IDAT chunks, one after another. */
    private final class ImageData implements IoCall<ByteBuffer> {
        private PngChunk chunk = new PngChunk("", dataStart - 4, 0);
        private ByteReader reader = new ByteReader(source, 0, 0);
        private CRC32 crc = new CRC32();

        @Override
        public ByteBuffer run() throws IOException {
            while (!reader.hasMore()) {
                PngChunk following = PngChunk.at(source, chunk.end());
                if (following == null || !following.type().equals("IDAT")) {
                    throw BadFileException.corrupt("its compressed data ends too soon");
                }
                chunk = following;
                reader = new ByteReader(source, chunk.position(), chunk.length());
                crc = PngChunk.startChecksum("IDAT");
            }
            ByteBuffer piece = reader.readSome();
            crc.update(piece.duplicate());
            if (!reader.hasMore()) {
                chunk.verify(source, crc);
            }
            return piece;
        }
    }
}
