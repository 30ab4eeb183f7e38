package dev.exposurefusion.io.internal.jpeg;

/**
 * The inverse 8 x 8 cosine transform of many blocks at once. With multipliers of 13 bits, and two more bits between the
 * passes, it agrees to the last bit with libjpeg's. For one thread.
 */
final class InverseDct {
    private static final int BITS = 13;
    private static final int EXTRA = 2;
    private static final int ONE = 1 << BITS;

    /** sqrt(2) cos((2x + 1) u pi / 16) for x = 0 to 3 and odd u, as Loeffler's factors round them. */
    private static final int[][] ODD = {
        {11363, 9633, 6437, 2260}, {9633, -2259, -11362, -6436}, {6437, -11362, 2261, 9633}, {2260, -6436, 9633, -11363}
    };

    private final int[][] odd;

    InverseDct(int units) {
        odd = new int[4][units];
    }

    /** Turns coefficients into samples from 0 to 255. The arrays are exchanged with spare ones on the way. */
    void transform(int[][] places) {
        for (int x = 0; x < 8; x++) {
            pass(places, x, 8, BITS - EXTRA);
        }
        for (int y = 0; y < 8; y++) {
            pass(places, 8 * y, 1, BITS + EXTRA + 3);
            for (int x = 0; x < 8; x++) {
                RowArithmetic.toSamples(places[8 * y + x], 128, 0);
            }
        }
    }

    private void pass(int[][] f, int at, int step, int shift) {
        int[] f0 = f[at];
        int[] f2 = f[at + 2 * step];
        int[] f4 = f[at + 4 * step];
        int[] f6 = f[at + 6 * step];
        for (int x = 0; x < 4; x++) {
            int[] k = ODD[x];
            RowArithmetic.combine(
                    odd[x], f[at + step], k[0], f[at + 3 * step], k[1], f[at + 5 * step], k[2], f[at + 7 * step], k[3]);
        }
        mix(f0, f4, ONE, ONE, -ONE, 1 << (shift - 1));
        mix(f2, f6, 10703, 4433, -10704, 0);
        butterfly(f0, f2, 0);
        butterfly(f4, f6, 0);

        int[] f1 = f[at + step];
        int[] f3 = f[at + 3 * step];
        int[] f5 = f[at + 5 * step];
        int[] f7 = f[at + 7 * step];
        finish(f, at, step, 0, f0, f1, shift);
        finish(f, at, step, 1, f4, f3, shift);
        finish(f, at, step, 2, f6, f5, shift);
        finish(f, at, step, 3, f2, f7, shift);
    }

    /** Makes outputs x and 7 - x from their even and odd parts. */
    private void finish(int[][] f, int at, int step, int x, int[] even, int[] spare, int shift) {
        butterfly(even, odd[x], shift);
        f[at + x * step] = even;
        f[at + (7 - x) * step] = odd[x];
        odd[x] = spare;
    }

    /** Multiplies by a symmetric 2 x 2 matrix. */
    private static void mix(int[] first, int[] second, int top, int cross, int bottom, int offset) {
        for (int i = 0; i < first.length; i++) {
            int a = first[i];
            int b = second[i];
            first[i] = a * top + b * cross + offset;
            second[i] = a * cross + b * bottom + offset;
        }
    }

    private static void butterfly(int[] sum, int[] difference, int shift) {
        for (int i = 0; i < sum.length; i++) {
            int a = sum[i];
            int b = difference[i];
            sum[i] = (a + b) >> shift;
            difference[i] = (a - b) >> shift;
        }
    }
}
