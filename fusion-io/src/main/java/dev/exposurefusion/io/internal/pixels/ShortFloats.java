package dev.exposurefusion.io.internal.pixels;

/** Floats of 16 and 24 bits. */
public final class ShortFloats {
    public static final float LARGEST_HALF = 65504;

    private ShortFloats() {}

    public static float fromHalf(int bits) {
        return decoded(bits, 5, 10);
    }

    static float from24Bits(int bits) {
        return decoded(bits, 7, 16);
    }

    /** Rounds a value whose magnitude is at most {@link #LARGEST_HALF}. */
    public static int toHalf(float value) {
        // The scaling moves the exponent to where a half has it, also for the values that become subnormal.
        int bits = Float.floatToRawIntBits(value * 0x1p-112f);
        return ((bits >>> 16) & 0x8000) | (((bits & 0x7FFFFFFF) + 0x1000) >>> 13);
    }

    private static float decoded(int value, int exponentBits, int fractionBits) {
        int top = (1 << exponentBits) - 1;
        int exponent = (value >> fractionBits) & top;
        int fraction = value & ((1 << fractionBits) - 1);
        float size = exponent == 0
                ? Math.scalb((float) fraction, 1 - top / 2 - fractionBits)
                : Float.intBitsToFloat(
                        ((exponent == top ? 255 : exponent - top / 2 + 127) << 23) | (fraction << (23 - fractionBits)));
        return value >> (exponentBits + fractionBits) == 0 ? size : -size;
    }
}
