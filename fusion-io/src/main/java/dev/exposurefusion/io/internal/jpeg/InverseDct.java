package dev.exposurefusion.io.internal.jpeg;

import java.util.Arrays;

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

    /** The same for x = 0 and 1 and even u. They also make 4 samples of the lowest frequencies. */
    private static final int[][] EVEN = {{ONE, 10703, ONE, 4433}, {ONE, 4433, -ONE, -10704}};

    private static final int[][] TWO_SAMPLES = {{ONE, ONE, 0, 0}};
    private static final int[][] ONE_SAMPLE = {{ONE, 0, 0, 0}};

    private final int[][] inRowOrder = new int[64][];
    private final int[][] spare;

    /** What each position of a line is multiplied by. */
    private final int[] factors = new int[8];

    private final int[] weights = new int[4];

    InverseDct(int units) {
        spare = new int[8][units];
    }

    /**
     * Turns quantised coefficients, in zigzag order as their steps are, into 8, 4, 2 or 1 samples each way, from 0 to 255, in the top
     * left positions of rows of 8. The arrays are exchanged with spare ones on the way.
     */
    void transform(int[][] places, int[] steps, int across, int down) {
        for (int x = 0; x < 8; x++) {
            for (int y = 0; y < 8; y++) {
                inRowOrder[8 * y + x] = places[Zigzag.PLACE[8 * y + x]];
                factors[y] = steps[Zigzag.PLACE[8 * y + x]];
            }
            if (x < across) {
                pass(x, 8, down, BITS - EXTRA);
            }
        }
        Arrays.fill(factors, 1);
        for (int y = 0; y < down; y++) {
            pass(8 * y, 1, across, BITS + EXTRA + 3);
            for (int x = 0; x < across; x++) {
                toSamples(inRowOrder[8 * y + x]);
            }
        }
        System.arraycopy(inRowOrder, 0, places, 0, 64);
    }

    /** Samples x and its mirror image are the sum and the difference of an even and an odd part. */
    private void pass(int at, int step, int samples, int shift) {
        int[][] f = inRowOrder;
        int[][] table = samples >= 4 ? EVEN : samples == 2 ? TWO_SAMPLES : ONE_SAMPLE;
        int apart = samples == 8 ? 2 : 1;
        for (int x = 0; x < table.length; x++) {
            weigh(table[x], 0, apart);
            evenPart(
                    f[at],
                    f[at + apart * step],
                    f[at + 2 * apart * step],
                    f[at + 3 * apart * step],
                    1 << (shift - 1),
                    samples == 8 ? 0 : shift,
                    spare[x],
                    spare[2 * table.length - 1 - x]);
        }
        for (int x = 0; x < 4 && samples == 8; x++) {
            weigh(ODD[x], 1, 2);
            addOdd(f[at + step], f[at + 3 * step], f[at + 5 * step], f[at + 7 * step], shift, spare[x], spare[7 - x]);
        }
        for (int x = 0; x < samples; x++) {
            int[] used = f[at + x * step];
            f[at + x * step] = spare[x];
            spare[x] = used;
        }
    }

    private void weigh(int[] cosines, int first, int apart) {
        for (int i = 0; i < 4; i++) {
            weights[i] = cosines[i] * factors[first + i * apart];
        }
    }

    private void evenPart(int[] a, int[] b, int[] c, int[] d, int half, int shift, int[] sum, int[] difference) {
        int ka = weights[0];
        int kb = weights[1];
        int kc = weights[2];
        int kd = weights[3];
        for (int i = 0; i < sum.length; i++) {
            int even = a[i] * ka + c[i] * kc + half;
            int odd = b[i] * kb + d[i] * kd;
            sum[i] = (even + odd) >> shift;
            difference[i] = (even - odd) >> shift;
        }
    }

    private void addOdd(int[] a, int[] b, int[] c, int[] d, int shift, int[] sum, int[] difference) {
        int ka = weights[0];
        int kb = weights[1];
        int kc = weights[2];
        int kd = weights[3];
        for (int i = 0; i < sum.length; i++) {
            int even = sum[i];
            int odd = a[i] * ka + b[i] * kb + c[i] * kc + d[i] * kd;
            sum[i] = (even + odd) >> shift;
            difference[i] = (even - odd) >> shift;
        }
    }

    private static void toSamples(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (Math.abs(values[i] + 128) - Math.abs(values[i] - 127) + 255) >> 1;
        }
    }
}
