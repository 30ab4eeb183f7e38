package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.colour.CmykToRgb;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Coding;
import dev.exposurefusion.io.internal.pixels.PixelFormat.Model;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Unpacks rows of interleaved or planar samples into a decoded image. For one thread. */
public final class Unpacker {
    private final PixelFormat format;
    private final Header header;
    private final DecodedImage.RowWriter writer;
    private final int width;
    private final boolean littleEndian;

    /** Whether samples only have to be moved. */
    private final boolean direct;

    private final float[][] rows;
    private final @Nullable CmykToRgb cmyk;

    public Unpacker(PixelFormat format, Header header, DecodedImage decoded, ReadOptions options) {
        this.format = format;
        this.header = header;
        writer = decoded.newWriter();
        width = header.width();
        littleEndian = format.order() == ByteOrder.LITTLE_ENDIAN;
        direct = (format.model() == Model.GREY || format.model() == Model.RGB)
                && format.coding() == Coding.UNSIGNED
                && (format.bits() == 8 || format.bits() == 16)
                && !format.premultiplied()
                && format.transparent().length == 0;
        rows = new float[direct ? 0 : format.model() == Model.CMYK ? 5 : header.planes()][width];
        cmyk = format.model() == Model.CMYK
                ? new CmykToRgb(header.tags().profileFor(4), header.width(), options)
                : null;
    }

    /** Takes row {@code y} from {@code offset} on in the one array, or in an array for each sample if those are planar. */
    public void put(byte[][] data, int offset, int y) throws BadFileException {
        if (direct) {
            for (int plane = 0; plane < header.planes(); plane++) {
                int sample = plane < header.channels() ? plane : format.alphaSample();
                byte[] in = data[format.planar() ? sample : 0];
                int first = format.planar() ? 0 : sample;
                if (format.bits() == 8) {
                    move(in, offset + first, format.stride(), writer.bytes(plane));
                } else {
                    move(in, offset + 2 * first, 2 * format.stride(), littleEndian ? 1 : 0, writer.shorts(plane));
                }
            }
        } else {
            convert(data, offset);
        }
        writer.commit(y);
    }

    public void flush() {
        writer.flush();
    }

    private static void move(byte[] in, int at, int step, byte[] out) {
        for (int x = 0; x < out.length; x++, at += step) {
            out[x] = in[at];
        }
    }

    private static void move(byte[] in, int at, int step, int high, short[] out) {
        for (int x = 0; x < out.length; x++, at += step) {
            out[x] = (short) (in[at + high] << 8 | (in[at + 1 - high] & 0xFF));
        }
    }

    private void convert(byte[][] data, int offset) throws BadFileException {
        int colours = Math.max(format.model().samples, header.channels());
        if (format.model() == Model.PALETTE) {
            lookUp(data[0], offset);
        } else {
            for (int sample = 0; sample < colours; sample++) {
                normalise(data, offset, sample, rows[sample]);
            }
        }
        if (format.alphaSample() >= 0) {
            normalise(data, offset, format.alphaSample(), rows[colours]);
            takeAlpha(rows, colours, format.premultiplied());
        } else if (format.transparent().length > 0) {
            for (int x = 0; x < width; x++) {
                boolean keyed = true;
                for (int sample = 0; sample < colours; sample++) {
                    keyed &= stored(data[0], offset, (long) x * colours + sample) == format.transparent()[sample];
                }
                rows[colours][x] = keyed ? 0 : 1;
            }
        }
        if (cmyk != null) {
            cmyk.toRgb(rows);
        } else if (format.model() == Model.INVERTED_GREY) {
            for (int x = 0; x < width; x++) {
                rows[0][x] = 1 - rows[0][x];
            }
        }
        for (int plane = 0; plane < header.planes(); plane++) {
            writer.set(plane, rows[plane < header.channels() ? plane : colours]);
        }
    }

    private void lookUp(byte[] in, int offset) throws BadFileException {
        float[][] palette = format.palette();
        for (int x = 0; x < width; x++) {
            int index = (int) stored(in, offset, (long) x * format.stride());
            if (index >= palette[0].length) {
                throw BadFileException.corrupt("a pixel's colour is not in the palette");
            }
            for (int c = 0; c < palette.length; c++) {
                rows[c][x] = palette[c][index];
            }
        }
    }

    private void normalise(byte[][] data, int offset, int sample, float[] out) {
        byte[] in = data[format.planar() ? sample : 0];
        int stride = format.stride();
        int bits = format.bits();
        long index = format.planar() ? 0 : sample;
        long sign = format.coding() == Coding.SIGNED ? 1L << (bits - 1) : 0;
        double unit = 1 / (Math.pow(2, bits) - 1);
        for (int x = 0; x < width; x++, index += stride) {
            long value = stored(in, offset, index);
            out[x] = format.coding() == Coding.FLOAT ? toFloat(value, bits) : (float) ((value ^ sign) * unit);
        }
    }

    /** Samples of whole bytes follow the byte order; any others are packed with their highest bit first. */
    private long stored(byte[] in, int offset, long index) {
        int bits = format.bits();
        long start = index * bits;
        int first = offset + (int) (start >>> 3);
        int last = offset + (int) ((start + bits - 1) >>> 3);
        boolean reversed = littleEndian && bits % 8 == 0;
        long value = 0;
        for (int i = 0; i <= last - first; i++) {
            value = value << 8 | (in[reversed ? last - i : first + i] & 0xFF);
        }
        return (value >>> (-(start + bits) & 7)) & (-1L >>> (64 - bits));
    }

    private static float toFloat(long value, int bits) {
        return switch (bits) {
            case 16 -> ShortFloats.fromHalf((int) value);
            case 24 -> ShortFloats.from24Bits((int) value);
            case 32 -> Float.intBitsToFloat((int) value);
            default -> (float) Double.longBitsToDouble(value);
        };
    }

    /** Limits the alpha in the row after the first {@code channels} rows, and divides those by it if they are premultiplied. */
    public static void takeAlpha(float[][] rows, int channels, boolean premultiplied) {
        float[] alpha = rows[channels];
        for (int x = 0; x < alpha.length; x++) {
            alpha[x] = alpha[x] > 0 ? Math.min(alpha[x], 1) : 0;
        }
        for (int c = 0; premultiplied && c < channels; c++) {
            float[] row = rows[c];
            for (int x = 0; x < row.length; x++) {
                row[x] = alpha[x] > 0 ? row[x] / alpha[x] : 0;
            }
        }
    }
}
