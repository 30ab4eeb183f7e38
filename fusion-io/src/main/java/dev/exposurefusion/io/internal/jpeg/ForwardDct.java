package dev.exposurefusion.io.internal.jpeg;

/** The eight-point transform of Arai, Agui and Nakajima (1988), in place on eight arrays, for all their elements at once. */
final class ForwardDct {
    /** By frequency, which of the eight arrays is left holding it. */
    static final int[] PLACE = {0, 7, 3, 4, 1, 5, 2, 6};

    private static final float COS_4 = (float) Math.sqrt(0.5);
    private static final float COS_2 = (float) StrictMath.cos(Math.PI / 8);
    private static final float SIN_2 = (float) StrictMath.sin(Math.PI / 8);

    private ForwardDct() {}

    /** Returns how much larger a frequency comes out than T.81 defines it. Quantisation divides that out. */
    static double gain(int frequency) {
        return frequency == 0 ? Math.sqrt(8) : 4 * StrictMath.cos(frequency * Math.PI / 16);
    }

    static void transform(float[][] arrays, int first, int step) {
        float[] a0 = arrays[first];
        float[] a1 = arrays[first + step];
        float[] a2 = arrays[first + 2 * step];
        float[] a3 = arrays[first + 3 * step];
        float[] a4 = arrays[first + 4 * step];
        float[] a5 = arrays[first + 5 * step];
        float[] a6 = arrays[first + 6 * step];
        float[] a7 = arrays[first + 7 * step];
        butterfly(a0, a7);
        butterfly(a1, a6);
        butterfly(a2, a5);
        butterfly(a3, a4);

        butterfly(a0, a3);
        butterfly(a1, a2);
        butterfly(a0, a1);
        mix(a2, COS_4, a3, COS_4);
        butterfly(a3, a2);

        mix(a4, 1, a5, 1);
        mix(a5, COS_4, a6, COS_4);
        mix(a6, 1, a7, 1);
        rotate(a4, a6);
        butterfly(a7, a5);
        butterfly(a7, a6);
        butterfly(a5, a4);
    }

    private static void butterfly(float[] sum, float[] difference) {
        for (int i = 0; i < sum.length; i++) {
            float a = sum[i];
            float b = difference[i];
            sum[i] = a + b;
            difference[i] = a - b;
        }
    }

    private static void mix(float[] target, float own, float[] other, float share) {
        for (int i = 0; i < target.length; i++) {
            target[i] = own * target[i] + share * other[i];
        }
    }

    private static void rotate(float[] x, float[] y) {
        for (int i = 0; i < x.length; i++) {
            float a = x[i];
            float b = y[i];
            x[i] = COS_2 * a - SIN_2 * b;
            y[i] = SIN_2 * a + COS_2 * b;
        }
    }
}
