package dev.exposurefusion.io.internal.converters;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.brotli.dec.BrotliInputStream;

/** The size, orientation and depth at the start of a JPEG XL stream, and the metadata boxes around it (ISO 18181). */
final class JpegXlHeader {
    private static final int[][] RATIOS = {{1, 1}, {12, 10}, {4, 3}, {3, 2}, {16, 9}, {5, 4}, {2, 1}};
    private static final int[] SIDE_BITS = {9, 13, 18, 30};
    private static final int SIGNATURE_BITS = 16;
    private static final int LONGEST_HEADER = 32;
    private static final int LARGEST_METADATA = 1 << 22;

    private final BitSet bits;
    private int next = SIGNATURE_BITS;

    private JpegXlHeader(byte[] start) {
        bits = BitSet.valueOf(start);
    }

    static Header read(SeekableInput source) throws IOException {
        InputMetadata tags = new InputMetadata();
        long stream = source.bytes(0, 1)[0] == -1 ? 0 : -1;
        IsoBox.requireWhole(source);
        for (IsoBox box : stream == 0 ? List.<IsoBox>of() : IsoBox.whole(source).children(source, 0)) {
            switch (box.type()) {
                case "jxlc", "jxlp" ->
                    stream = stream >= 0 ? stream : box.start() + (box.type().equals("jxlp") ? 4 : 0);
                case "Exif", "xml " ->
                    addMetadata(box.type(), box.content(source).array(), tags);
                case "brob" -> addCompressed(box.content(source).array(), tags);
                default -> {}
            }
        }
        if (stream < 0) {
            throw BadFileException.truncated();
        }
        return new JpegXlHeader(source.upTo(stream, LONGEST_HEADER)).header(tags);
    }

    private Header header(InputMetadata tags) {
        boolean small = readBits(1) == 1;
        int height = side(small);
        int ratio = readBits(3);
        long width = ratio == 0 ? side(small) : (long) height * RATIOS[ratio - 1][0] / RATIOS[ratio - 1][1];
        boolean allDefault = readBits(1) == 1;
        boolean extras = !allDefault && readBits(1) == 1;
        int orientation = extras ? 1 + readBits(3) : 1;
        // An intrinsic size, a preview or an animation would come before the depth. Such rare files are read as 16
        // bits.
        boolean eightBits = allDefault || readBits(extras ? 6 : 3) == 0;
        int columns = (int) Math.min(width, Integer.MAX_VALUE);
        SampleType type = eightBits ? SampleType.UINT8 : SampleType.UINT16;
        return new Header(ImageFormat.JPEG_XL, columns, height, 3, type, false, orientation, tags);
    }

    private int side(boolean small) {
        return small ? 8 * (readBits(5) + 1) : readBits(SIDE_BITS[readBits(2)]) + 1;
    }

    private int readBits(int count) {
        long[] words = bits.get(next, next + count).toLongArray();
        next += count;
        return words.length == 0 ? 0 : (int) words[0];
    }

    private static void addCompressed(byte[] box, InputMetadata tags) {
        if (box.length > 4) {
            try (InputStream in = new BrotliInputStream(new ByteArrayInputStream(box, 4, box.length - 4))) {
                addMetadata(new String(box, 0, 4, StandardCharsets.ISO_8859_1), in.readNBytes(LARGEST_METADATA), tags);
            } catch (IOException | RuntimeException e) {
                tags.warn("some of its metadata is damaged, and was left out");
            }
        }
    }

    private static void addMetadata(String type, byte[] data, InputMetadata tags) {
        if (type.equals("xml ")) {
            tags.addXmp(data);
        } else if (type.equals("Exif") && data.length > 4) {
            long start = 4 + (ByteBuffer.wrap(data).getInt() & 0xFFFFFFFFL);
            tags.addExif(Arrays.copyOfRange(data, (int) Math.min(start, data.length), data.length));
        }
    }
}
