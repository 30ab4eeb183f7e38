package dev.exposurefusion.core.filter;

/**
 * Arithmetic on rows, in loops that HotSpot vectorises. Each method fills all of {@code out}, which may be one of its
 * inputs; the inputs may be longer.
 */
public final class RowMath {
    private static final float EXP_LIMIT = 87;
    private static final int SQRT_HALF_BITS = 0x3F3504F3;

    private RowMath() {}

    /** Sets {@code out = a + b}. */
    public static void add(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] + b[x];
        }
    }

    /** Sets {@code out = a - b}. */
    public static void subtract(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] - b[x];
        }
    }

    /** Sets {@code out = a * b}. */
    public static void multiply(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] * b[x];
        }
    }

    /** Sets {@code out = a / b}. */
    public static void divide(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] / b[x];
        }
    }

    /** Sets {@code out += a * b}. */
    public static void addProduct(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] += a[x] * b[x];
        }
    }

    /** Sets {@code out = in * gain + offset}. */
    public static void linear(float[] in, float gain, float offset, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = in[x] * gain + offset;
        }
    }

    /** Sets {@code out} to the lesser of {@code a} and {@code b}. */
    public static void min(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.min(a[x], b[x]);
        }
    }

    /** Sets {@code out} to the greater of {@code a} and {@code b}. */
    public static void max(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.max(a[x], b[x]);
        }
    }

    /** Limits each sample to the range from {@code low} to {@code high}. */
    public static void clamp(float[] in, float low, float high, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.min(Math.max(in[x], low), high);
        }
    }

    /**
     * Sets {@code out} to e to the power of {@code in}, which is first limited to 87 either way. The relative error is
     * under 3e-6 for powers up to 10 either way, and under 1% at the limits.
     */
    public static void exp(float[] in, float[] out) {
        clamp(in, -EXP_LIMIT, EXP_LIMIT, out);
        // A series for exp(x / 128) - 1, squared seven times: no table and no integers, so it vectorises.
        for (int x = 0; x < out.length; x++) {
            float t = out[x] * (1f / 128);
            out[x] = t * (1 + t * (1f / 2 + t * (1f / 6 + t * (1f / 24 + t * (1f / 120 + t * (1f / 720))))));
        }
        for (int x = 0; x < out.length; x++) {
            float e = out[x];
            e *= e + 2;
            e *= e + 2;
            e *= e + 2;
            e += 1;
            e *= e;
            e *= e;
            e *= e;
            out[x] = e * e;
        }
    }

    /** Sets {@code out} to the natural logarithm, to about seven digits, of finite samples of 0 or more. 0 gives -88. */
    public static void log(float[] in, float[] out) {
        for (int x = 0; x < out.length; x++) {
            int bits = Float.floatToRawIntBits(in[x]) & Integer.MAX_VALUE;
            int exponent = (bits - SQRT_HALF_BITS) >> 23;
            float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
            float s = (mantissa - 1) / (mantissa + 1);
            float square = s * s;
            out[x] = exponent * 0.6931472f + s * (2 + square * (2f / 3 + square * (2f / 5 + square * (2f / 7))));
        }
    }

    /** Sets {@code out} to the means of blocks of {@code factor} columns, given each column's sum over {@code height} rows. The last block may be narrower. */
    public static void blockMeans(float[] columnSums, int factor, int height, float[] out) {
        // Halving is the usual case, and far quicker without an inner loop.
        int pairs = factor == 2 ? columnSums.length / 2 : 0;
        float count = 2 * height;
        for (int i = 0; i < pairs; i++) {
            out[i] = (columnSums[2 * i] + columnSums[2 * i + 1]) / count;
        }
        for (int i = pairs; i < out.length; i++) {
            int end = Math.min(columnSums.length, (i + 1) * factor);
            float sum = 0;
            for (int x = i * factor; x < end; x++) {
                sum += columnSums[x];
            }
            out[i] = sum / ((end - i * factor) * height);
        }
    }

    /** Sets {@code out = a + share * (b - a)}. */
    public static void mix(float[] a, float[] b, float share, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] + share * (b[x] - a[x]);
        }
    }

    /** Sets {@code out = green + ofRed * (red - green) + ofBlue * (blue - green)}: a weighted mean that leaves grey exact. */
    public static void grey(float[] red, float[] green, float[] blue, float ofRed, float ofBlue, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = green[x] + ofRed * (red[x] - green[x]) + ofBlue * (blue[x] - green[x]);
        }
    }

    /** Sets {@code out} to e to the power of {@code falloff * (in - centre)^2}. For a Gaussian, the falloff is -0.5 over its variance. */
    public static void bell(float[] in, float centre, float falloff, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (in[x] - centre) * (in[x] - centre) * falloff;
        }
        exp(out, out);
    }
}
