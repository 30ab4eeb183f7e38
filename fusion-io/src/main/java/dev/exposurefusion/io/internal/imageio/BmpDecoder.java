package dev.exposurefusion.io.internal.imageio;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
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
import java.nio.IntBuffer;
import javax.imageio.ImageIO;

/** Reads Windows bitmaps with the JDK's reader. */
public final class BmpDecoder extends Decoder {
    private static final int FILE_HEADER = 14;
    private static final int OS2_HEADER = 12;
    private static final int V4_HEADER = 108;
    private static final int V5_HEADER = 124;
    private static final int COLOUR_SPACE = FILE_HEADER + 56;
    private static final int EMBEDDED = 0x4D424544;
    private static final int SRGB = 0x73524742;

    private final int version;
    private final int bits;
    private final long start;
    private final boolean runLength;

    public BmpDecoder(SeekableInput source, String name) throws IOException {
        super(source);
        version = source.buffer(FILE_HEADER, 4, ByteOrder.LITTLE_ENDIAN).getInt();
        boolean os2 = version == OS2_HEADER;
        if (!os2 && version < 40) {
            throw UnsupportedFiles.unsupported("BMP files of this version", name);
        }
        ByteBuffer in = source.buffer(0, FILE_HEADER + version, ByteOrder.LITTLE_ENDIAN);
        start = in.getInt(10) & 0xFFFFFFFFL;
        int width = os2 ? in.getChar(18) : in.getInt(18);
        int height = os2 ? in.getChar(20) : Math.abs(in.getInt(22));
        bits = in.getChar(os2 ? 24 : 28);
        int compression = os2 ? 0 : in.getInt(30);
        if (width < 1 || height < 1 || bits > 32 || start < FILE_HEADER + version) {
            throw BadFileException.corrupt("its header is not valid");
        } else if (compression < 0 || compression > 3 || bits == 0) {
            throw UnsupportedFiles.unsupported("BMP files with this compression", name);
        }
        runLength = compression == 1 || compression == 2;
        InputMetadata tags = new InputMetadata();
        if (version == V5_HEADER && in.getInt(COLOUR_SPACE) == EMBEDDED) {
            tags.addProfile(
                    source.bytes(FILE_HEADER + (long) in.getInt(FILE_HEADER + 112), in.getInt(FILE_HEADER + 116)));
        }
        boolean alpha = compression == 3 && version >= 56 && in.getInt(FILE_HEADER + 52) != 0;
        header = new Header(ImageFormat.BMP, width, height, 3, SampleType.UINT8, alpha, 1, tags);
    }

    @Override
    public void checkLength() throws IOException {
        long least = runLength ? header.pixels() / 128 : ((long) header.width() * bits + 31) / 32 * 4 * header.height();
        long stated = runLength ? source.buffer(34, 4, ByteOrder.LITTLE_ENDIAN).getInt() & 0xFFFFFFFFL : 0;
        if (!source.has(start, Math.max(least, stated))) {
            throw BadFileException.tooShortFor(header.width(), header.height());
        }
    }

    @Override
    public long workingBytes() throws IOException {
        return 3 * source.size() + header.sizeInBytes();
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        if (header.alpha() && (bits == 16 || bits == 32)) {
            return decodeFields(options);
        }
        byte[] file = source.bytes(0, source.size());
        if (version >= V4_HEADER) {
            // The JDK refuses calibrated colour and tries to open linked profiles; the samples are all that is wanted.
            ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(COLOUR_SPACE, SRGB);
        }
        return RasterImport.toImage(
                ImageIoReaders.read(ImageIO.getImageReadersByFormatName("bmp").next(), file, false, header),
                1,
                options.execution());
    }

    /** Decodes bit fields with alpha, which the JDK ignores for some header versions. */
    private Image decodeFields(ReadOptions options) throws IOException {
        IntBuffer masks =
                source.buffer(FILE_HEADER + 40, 16, ByteOrder.LITTLE_ENDIAN).asIntBuffer();
        boolean topDown = source.buffer(22, 4, ByteOrder.LITTLE_ENDIAN).getInt() < 0;
        long rowBytes = ((long) header.width() * bits + 31) / 32 * 4;

        return DecodedImage.fromRows(header, options.execution(), (y, writer) -> {
            ByteBuffer row = source.buffer(
                    start + rowBytes * (topDown ? y : header.height() - 1 - y), rowBytes, ByteOrder.LITTLE_ENDIAN);
            for (int plane = 0; plane < 4; plane++) {
                long mask = masks.get(plane) & 0xFFFFFFFFL;
                byte[] out = writer.bytes(plane);
                for (int x = 0; x < out.length; x++) {
                    long pixel = bits == 16 ? row.getChar(2 * x) : row.getInt(4 * x);
                    out[x] = (byte) (((pixel & mask) * 255 + mask / 2) / Math.max(mask, 1));
                }
            }
        });
    }
}
