package dev.exposurefusion.io.internal.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The values of one TIFF or EXIF tag, as they are stored. */
public final class TiffField {
    public static final int BYTE = 1;
    public static final int ASCII = 2;
    public static final int SHORT = 3;
    public static final int LONG = 4;
    public static final int RATIONAL = 5;
    public static final int UNDEFINED = 7;
    public static final int SIGNED_RATIONAL = 10;
    static final int DOUBLE = 12;
    public static final int LONG8 = 16;

    /** EXIF 3.0's text. */
    static final int UTF8 = 129;

    private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    final int type;
    final byte[] data;
    private final ByteOrder order;

    public TiffField(int type, byte[] data, ByteOrder order) {
        this.type = type;
        this.data = data;
        this.order = order;
    }

    public static TiffField of(ByteOrder order, int type, long... values) {
        int valueBytes = type == RATIONAL || type == SIGNED_RATIONAL ? 4 : size(type);
        ByteBuffer data = ByteBuffer.allocate(values.length * valueBytes).order(order);
        for (long value : values) {
            switch (type) {
                case SHORT -> data.putShort((short) value);
                case BYTE, UNDEFINED -> data.put((byte) value);
                case LONG, RATIONAL, SIGNED_RATIONAL -> data.putInt((int) value);
                default -> data.putLong(value);
            }
        }
        return new TiffField(type, data.array(), order);
    }

    /** Returns signed fractions with six decimals. */
    public static TiffField ofFractions(ByteOrder order, double... values) {
        return of(
                order,
                SIGNED_RATIONAL,
                Arrays.stream(values)
                        .boxed()
                        .flatMapToLong(value -> LongStream.of(Math.round(1e6 * value), 1_000_000))
                        .toArray());
    }

    public static TiffField of(String text) {
        return new TiffField(ASCII, (text + "\0").getBytes(StandardCharsets.UTF_8), ByteOrder.BIG_ENDIAN);
    }

    /** Returns the bytes in one value of a type, or 0 if the type is unknown. */
    static int size(int type) {
        return type == UTF8 ? 1 : type < SIZES.length ? SIZES[type] : 0;
    }

    public int count() {
        return data.length / size(type);
    }

    public byte[] bytes() {
        return data;
    }

    /** Returns a value of an integer type, unsigned. */
    public long integer(int index) {
        ByteBuffer in = ByteBuffer.wrap(data).order(order);
        return switch (size(type)) {
            case 1 -> in.get(index) & 0xFF;
            case 2 -> in.getChar(2 * index);
            case 4 -> in.getInt(4 * index) & 0xFFFFFFFFL;
            default -> in.getLong(8 * index);
        };
    }

    /** Returns the values, or none if they are not doubles. */
    double[] doubles() {
        double[] values = new double[type == DOUBLE ? count() : 0];
        ByteBuffer.wrap(data).order(order).asDoubleBuffer().get(values);
        return values;
    }

    TiffField withDoubles(double[] values) {
        ByteBuffer out = ByteBuffer.allocate(8 * values.length).order(order);
        out.asDoubleBuffer().put(values);
        return new TiffField(DOUBLE, out.array(), order);
    }

    /** Returns the first value, or NaN if there is none. */
    public double number() {
        return count() == 0 ? Double.NaN : number(0);
    }

    /** Returns the values, with NaN for any that is no finite number. Tags of coefficients are short, so a long one gives only its start. */
    public double[] numbers() {
        return IntStream.range(0, Math.min(count(), 64))
                .mapToDouble(this::number)
                .toArray();
    }

    private double number(int index) {
        ByteBuffer in = ByteBuffer.wrap(data).order(order).position(index * size(type));
        double value = switch (type) {
            case RATIONAL -> (in.getInt() & 0xFFFFFFFFL) / (double) (in.getInt() & 0xFFFFFFFFL);
            case SIGNED_RATIONAL -> in.getInt() / (double) in.getInt();
            case 11 -> in.getFloat();
            case DOUBLE -> in.getDouble();
            case ASCII, UTF8 -> Double.NaN;
            default -> (double) integer(index);
        };
        return Double.isFinite(value) ? value : Double.NaN;
    }

    public String text() {
        int end = 0;
        while (end < data.length && data[end] != 0) {
            end++;
        }
        return new String(data, 0, end, StandardCharsets.UTF_8).strip();
    }
}
