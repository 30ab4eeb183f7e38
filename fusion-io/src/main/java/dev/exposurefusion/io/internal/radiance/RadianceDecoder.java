package dev.exposurefusion.io.internal.radiance;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.ByteReader;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import dev.exposurefusion.io.internal.metadata.StoredSettings;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.pixels.Header;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Radiance pictures: RGBE and XYZE, flat and in both run-length forms, in any of the eight scan orders. */
public final class RadianceDecoder extends Decoder {
    private static final int LONGEST_HEADER = (1 << 16) + StoredSettings.MAX_BYTES;
    private static final int USUAL_HEADER = 1 << 16;
    private static final Pattern SIZE =
            Pattern.compile("\n\r?\n *([-+][XY]) +([1-9][0-9]{0,17}) +([-+][XY]) +([1-9][0-9]{0,17}) *\r?\n");

    /** The direction of the rows' order and then of a row, by EXIF orientation. Y runs upwards. */
    private static final List<String> SCAN_ORDERS =
            List.of("", "-Y+X", "-Y-X", "+Y-X", "+Y+X", "+X-Y", "-X-Y", "-X+Y", "+X+Y");

    /** To the primaries of sRGB, from XYZ whose white is equal energy, as Radiance's is. */
    private static final float[][] XYZ_TO_RGB = {
        {2.6897f, -1.2759f, -0.4138f}, {-1.0221f, 1.9783f, 0.0438f}, {0.0612f, -0.2245f, 1.1633f}
    };

    private final int start;
    private final boolean xyz;

    public RadianceDecoder(SeekableInput source) throws IOException {
        super(source);
        String text = source.text(0, USUAL_HEADER);
        if (!SIZE.matcher(text).find()) {
            text = source.text(0, LONGEST_HEADER);
        }
        Matcher size = SIZE.matcher(text);
        int orientation = size.find() ? SCAN_ORDERS.indexOf(size.group(1) + size.group(3)) : -1;
        if (orientation < 0) {
            throw BadFileException.corrupt("its header does not give a size");
        }
        start = size.end();
        String head = text.substring(0, start);
        xyz = head.lines().anyMatch(line -> line.strip().equals("FORMAT=32-bit_rle_xyze"));
        InputMetadata tags = new InputMetadata();
        StoredSettings.inRadianceHeader(head).ifPresent(tags::addSettings);
        header = new Header(ImageFormat.RADIANCE, side(size.group(4)), side(size.group(2)), 3, SampleType.FLOAT32, tags)
                .withOrientation(orientation);
    }

    static int side(String digits) {
        return (int) Math.min(Long.parseLong(digits), Integer.MAX_VALUE);
    }

    /** Run-length coding needs at least half a bit per pixel. The old form can need less, but only for a blank picture. */
    @Override
    public void checkLength() throws IOException {
        if (!source.has(start, Math.max(4L * header.height(), header.pixels() / 64))) {
            throw BadFileException.tooShortFor(header.uprightWidth(), header.uprightHeight());
        }
    }

    @Override
    public Image decode(ReadOptions options, int reduction) throws IOException {
        ByteReader in = new ByteReader(source, start, source.size() - start);
        byte[][] row = new byte[4][header.width()];
        float[] scales = new float[256];
        for (int exponent = 1; exponent < scales.length; exponent++) {
            scales[exponent] = Math.scalb(1f, exponent - 136);
        }
        return DecodedImage.fromRows(header, options.execution(), (y, writer) -> {
            readRow(in, row);
            for (int c = 0; c < 3; c++) {
                float[] out = writer.floats(c);
                float[] mix = XYZ_TO_RGB[c];
                for (int x = 0; x < out.length; x++) {
                    float mantissa = xyz
                            ? mix[0] * (row[0][x] & 0xFF) + mix[1] * (row[1][x] & 0xFF) + mix[2] * (row[2][x] & 0xFF)
                            : row[c][x] & 0xFF;
                    out[x] = mantissa * scales[row[3][x] & 0xFF];
                }
            }
        });
    }

    private static void readRow(ByteReader in, byte[][] row) throws IOException {
        int width = row[0].length;
        int first = readPixel(in);
        if (width < 8 || width > 0x7FFF || first >>> 15 != 0x0202 << 1) {
            readPixels(in, first, row);
        } else if ((first & 0x7FFF) != width) {
            throw badRow();
        } else {
            for (byte[] component : row) {
                readRuns(in, component);
            }
        }
    }

    private static void readRuns(ByteReader in, byte[] out) throws IOException {
        for (int x = 0; x < out.length; ) {
            int code = in.read();
            int count = code > 128 ? code - 128 : code;
            if (count == 0 || count > out.length - x) {
                throw badRow();
            } else if (code > 128) {
                Arrays.fill(out, x, x + count, (byte) in.read());
            } else {
                in.read(out, x, count);
            }
            x += count;
        }
    }

    /** In the old form, mantissas of 1, 1, 1 repeat the last pixel; several such give the count's bytes, lowest first. */
    private static void readPixels(ByteReader in, int first, byte[][] row) throws IOException {
        int width = row[0].length;
        int shift = 0;
        int last = 0;
        for (int x = 0; x < width; ) {
            int pixel = x == 0 ? first : readPixel(in);
            boolean repeats = x > 0 && pixel >>> 8 == 0x010101;
            long count = repeats ? (long) (pixel & 0xFF) << shift : 1;
            if (count > width - x || shift > 24) {
                throw badRow();
            }
            shift = repeats ? shift + 8 : 0;
            last = repeats ? last : pixel;
            for (; count > 0; count--, x++) {
                for (int c = 0; c < 4; c++) {
                    row[c][x] = (byte) (last >> (24 - 8 * c));
                }
            }
        }
    }

    private static int readPixel(ByteReader in) throws IOException {
        return in.read() << 24 | in.read() << 16 | in.read() << 8 | in.read();
    }

    private static BadFileException badRow() {
        return BadFileException.corrupt("a row's runs do not add up to its width");
    }
}
