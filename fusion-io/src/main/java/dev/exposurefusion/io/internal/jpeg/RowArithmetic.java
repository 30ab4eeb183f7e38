package dev.exposurefusion.io.internal.jpeg;

/** Two general loops that serve the whole decoder. In a run of a second, compiling a loop costs more than running it. */
final class RowArithmetic {
    private RowArithmetic() {}

    static void combine(int[] out, int[] a, int ka, int[] b, int kb, int[] c, int kc, int[] d, int kd) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * ka + b[i] * kb + c[i] * kc + d[i] * kd;
        }
    }

    /** Adds the offset, shifts right, and clips to 0 to 255. */
    static void toSamples(int[] values, int offset, int shift) {
        for (int i = 0; i < values.length; i++) {
            int value = (values[i] + offset) >> shift;
            values[i] = ((value & ~(value >> 31)) | ((255 - value) >> 31)) & 255;
        }
    }
}
