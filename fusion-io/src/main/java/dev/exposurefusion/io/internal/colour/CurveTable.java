package dev.exposurefusion.io.internal.colour;

import java.util.function.DoubleUnaryOperator;

/** A curve from linear light, as a table that is indexed by a float's bits, and so is as fine in the shadows as near white. */
public final class CurveTable {
    /** Light below 2 to the power of minus this is black. */
    private static final int OCTAVES = 24;

    /** The mantissa's bits that are dropped. Eleven are left. */
    private static final int SHIFT = 12;

    private static final float DARKEST = 1f / (1 << OCTAVES);
    private static final int FIRST = Float.floatToRawIntBits(DARKEST);

    private final short[] samples = new short[(OCTAVES << (23 - SHIFT)) + 1];

    /** The curve takes 0 to 0 and 1 to 1. */
    public CurveTable(DoubleUnaryOperator curve) {
        // The curve is smooth, so it is evaluated at every 16th entry.
        for (int i = 0; i + 1 < samples.length; i += 16) {
            double from = 65535 * curve.applyAsDouble(Float.intBitsToFloat(FIRST + (i << SHIFT)));
            double to = 65535 * curve.applyAsDouble(Float.intBitsToFloat(FIRST + ((i + 16) << SHIFT)));
            for (int k = 0; k <= 16; k++) {
                samples[i + k] = (short) Math.round(from + (to - from) * k / 16);
            }
        }
        samples[0] = 0;
    }

    /** Encodes as many values as {@code out} holds, from an offset on. They are clipped to the range from 0 to 1. */
    public void apply(float[] light, int offset, short[] out) {
        for (int x = 0; x < out.length; x++) {
            int bits = Math.max(Float.floatToRawIntBits(light[offset + x]), FIRST);
            out[x] = samples[Math.min((bits - FIRST) >>> SHIFT, samples.length - 1)];
        }
    }
}
