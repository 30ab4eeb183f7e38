package dev.exposurefusion.align.internal;

/** A non-decreasing function of a sample from 0 to 1, stored as a lookup table. */
public final class ToneCurve {
    /** The last bin. Every 8-bit level lies on a bin, with 16 steps between them for deeper samples. */
    public static final int WHITE = 255 * 16;

    private final float[] table = new float[WHITE + 1];

    /** Interpolates linearly between the first {@code count} points, sorted by {@code from}. The curve is constant outside them. */
    public ToneCurve(float[] from, float[] to, int count) {
        int next = 0;
        for (int bin = 0; bin <= WHITE; bin++) {
            float value = bin * (1f / WHITE);
            while (next < count && from[next] < value) {
                next++;
            }
            if (next == 0 || next == count) {
                table[bin] = to[Math.max(next - 1, 0)];
            } else {
                float share = (value - from[next - 1]) / (from[next] - from[next - 1]);
                table[bin] = to[next - 1] + share * (to[next] - to[next - 1]);
            }
        }
    }

    /** Returns the nearest bin; NaN is black. */
    public static int bin(float value) {
        return Math.min(Math.max((int) (value * WHITE + 0.5f), 0), WHITE);
    }

    public float apply(float value) {
        return table[bin(value)];
    }

    /** A faster {@link #apply} for a row, in which halves may round down. Adding 2^23 leaves the nearest integer in the low bits. */
    public void applyQuickly(float[] samples, int length, float[] out) {
        for (int i = 0; i < length; i++) {
            int bin = Float.floatToRawIntBits(samples[i] * WHITE + 0x1p23f) - Float.floatToRawIntBits(0x1p23f);
            out[i] = bin >= 0 && bin < table.length ? table[bin] : apply(samples[i]);
        }
    }

    /** Applies the curve to some samples, and adds the results to {@code sums}. */
    public void addTo(float[] sums, float[] samples, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += apply(samples[i]);
        }
    }

    public void addTo(float[] sums, byte[] codes, int from, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += table[(codes[from + i] & 0xFF) * (WHITE / 255)];
        }
    }
}
