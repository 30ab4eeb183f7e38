package dev.exposurefusion.io.internal.imageio;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import dev.exposurefusion.io.internal.pixels.RasterImport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/** Parses WebP's container, and passes only the pixel data to TwelveMonkeys, so that it applies no colour profile. */
public final class WebpDecoder extends Decoder {
    /** The reader of lossless pictures fetches this many bytes beyond the bits that it uses, at most. */
    private static final int READ_AHEAD = 16;

    private final long end;
    private final boolean lossy;

    /** The chunks of pixels, with their headers. */
    private final Span pixels;

    private final Span alpha;

    private record Span(long position, long length) {}

    public WebpDecoder(SeekableInput source, String name) throws IOException {
        super(source);
        end = 8 + (source.buffer(4, 4, ByteOrder.LITTLE_ENDIAN).getInt() & 0xFFFFFFFFL);
        Map<String, Span> chunks = new HashMap<>();
        for (long at = 12; at + 8 <= end; ) {
            long length = source.buffer(at + 4, 4, ByteOrder.LITTLE_ENDIAN).getInt() & 0xFFFFFFFFL;
            if (at + 8 + length > end || chunks.size() > 1000) {
                throw BadFileException.corrupt("its chunks do not add up");
            }
            chunks.putIfAbsent(new String(source.bytes(at, 4), StandardCharsets.ISO_8859_1), new Span(at, 8 + length));
            at += 8 + length + length % 2;
        }
        if (chunks.containsKey("ANMF")) {
            throw UnsupportedFiles.unsupported("animated WebP files", name);
        }
        lossy = chunks.containsKey("VP8 ");
        Span found = chunks.get(lossy ? "VP8 " : "VP8L");
        if (found == null || found.length < (lossy ? 18 : 13)) {
            throw BadFileException.corrupt("it has headers but no picture");
        }
        pixels = found;
        alpha = lossy ? chunks.getOrDefault("ALPH", new Span(0, 0)) : new Span(0, 0);
        int size = source.buffer(pixels.position + (lossy ? 14 : 9), 4, ByteOrder.LITTLE_ENDIAN)
                .getInt();
        int width = lossy ? size & 0x3FFF : (size & 0x3FFF) + 1;
        int height = lossy ? size >> 16 & 0x3FFF : (size >> 14 & 0x3FFF) + 1;
        if (width == 0 || height == 0) {
            throw BadFileException.corrupt("it does not give its size");
        }
        InputMetadata tags = new InputMetadata();
        tags.addProfile(body(chunks.get("ICCP")));
        tags.addExif(body(chunks.get("EXIF")));
        tags.addXmp(body(chunks.get("XMP ")));
        boolean masked = lossy ? alpha.length > 0 : (size >> 28 & 1) == 1;
        header = new Header(ImageFormat.WEBP, width, height, 3, SampleType.UINT8, tags).withAlpha(masked);
    }

    @Override
    public void checkLength() throws IOException {
        if (!source.has(0, end)) {
            throw BadFileException.truncated();
        }
        // Each block of 16 x 16 takes a few bits for its modes. Lossless pictures have no such bound.
        if (lossy && header.pixels() / 256 / 8 > pixels.length) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
    }

    @Override
    public long workingBytes() {
        return 4 * end + 12 * header.pixels();
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        byte[] chunk = source.bytes(pixels.position, pixels.length);
        if (!lossy) {
            return decodeChunk(chunk, header.orientation(), options.execution());
        }
        Image colour = decodeChunk(chunk, 1, options.execution().step(0, 0));
        byte[][] opacity = header.alpha() ? readAlpha(options.execution().step(0, 0)) : new byte[0][];
        WebpChroma chroma = new WebpChroma(colour);
        return DecodedImage.fromRows(header, options.execution(), (y, writer) -> {
            chroma.writeRow(y, writer);
            if (header.alpha()) {
                System.arraycopy(opacity[y], 0, writer.bytes(3), 0, header.width());
            }
        });
    }

    private Image decodeChunk(byte[] chunk, int orientation, Execution execution) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(12 + chunk.length + chunk.length % 2 + READ_AHEAD)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put(ascii("RIFF"))
                .putInt(file.capacity() - READ_AHEAD - 8)
                .put(ascii("WEBP"))
                .put(chunk);
        ImageReader reader = new WebPImageReaderSpi().createReaderInstance(null);
        boolean lossless = chunk[3] == 'L';
        return RasterImport.toImage(
                ImageIoReaders.read(reader, file.array(), lossless, header), orientation, execution);
    }

    /** The reader gets uncompressed alpha wrong. Compressed alpha is the green of a lossless picture without a header. */
    private byte[][] readAlpha(Execution execution) throws IOException {
        byte[] data = body(alpha);
        int width = header.width();
        if (data.length == 0 || (data[0] & 3) > 1 || ((data[0] & 3) == 0 && data.length <= header.pixels())) {
            throw BadFileException.corrupt("its alpha is not valid");
        }
        Image packed = null;
        if ((data[0] & 3) == 1) {
            ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).order(ByteOrder.LITTLE_ENDIAN);
            chunk.put(ascii("VP8L")).putInt(4 + data.length).put((byte) 0x2F);
            chunk.putInt((header.height() - 1) << 14 | (width - 1)).put(data, 1, data.length - 1);
            packed = decodeChunk(chunk.array(), 1, execution);
        }
        byte[][] rows = new byte[header.height()][width];
        for (int y = 0; y < rows.length; y++) {
            if (packed == null) {
                System.arraycopy(data, 1 + y * width, rows[y], 0, width);
            } else {
                packed.readRow(1, y, rows[y]);
            }
            unfilter(data[0] >> 2 & 3, rows, y);
        }
        return rows;
    }

    /** Filter 1 predicts from the left, 2 from above and 3 from the gradient. The edges use the neighbour they have. */
    private static void unfilter(int filter, byte[][] rows, int y) {
        byte[] row = rows[y];
        for (int x = y == 0 ? 1 : 0; filter > 0 && x < row.length; x++) {
            if (y == 0 || (filter == 1 && x > 0)) {
                row[x] += row[x - 1];
            } else if (x == 0 || filter == 2) {
                row[x] += rows[y - 1][x];
            } else {
                int gradient = (row[x - 1] & 0xFF) + (rows[y - 1][x] & 0xFF) - (rows[y - 1][x - 1] & 0xFF);
                row[x] += (byte) Math.max(0, Math.min(255, gradient));
            }
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private byte[] body(@Nullable Span chunk) throws IOException {
        return chunk == null ? new byte[0] : source.bytes(chunk.position + 8, chunk.length - 8);
    }
}
