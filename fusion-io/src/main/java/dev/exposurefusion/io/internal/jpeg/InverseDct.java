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

    /** The same for even u. */
    private static final int[][] EVEN = {
        {ONE, 10703, ONE, 4433}, {ONE, 4433, -ONE, -10704}, {ONE, -4433, -ONE, 10704}, {ONE, -10703, ONE, -4433}
    };

    /** By sample, the multipliers of the lowest frequencies that give a block of 4, 2 or 1 samples a side. */
    private static final int[][] HALVED = EVEN;

    private static final int[][] QUARTERED = {{ONE, ONE, 0, 0}, {ONE, -ONE, 0, 0}};
    private static final int[][] MEAN = {{ONE, 0, 0, 0}};

    private final int[][] spare;

    InverseDct(int units) {
        spare = new int[8][units];
    }

    /** Turns coefficients into 8, 4, 2 or 1 samples each way, from 0 to 255, in the top left places. The arrays are exchanged with spare ones on the way. */
    void transform(int[][] places, int across, int down) {
        for (int x = 0; x < across; x++) {
            pass(places, x, 8, down, BITS - EXTRA);
        }
        for (int y = 0; y < down; y++) {
            pass(places, 8 * y, 1, across, BITS + EXTRA + 3);
            for (int x = 0; x < across; x++) {
                RowArithmetic.toSamples(places[8 * y + x], 128, 0);
            }
        }
    }

    private void pass(int[][] f, int at, int step, int samples, int shift) {
        if (samples == 8) {
            eight(f, at, step, shift);
        } else {
            int[][] table = samples == 4 ? HALVED : samples == 2 ? QUARTERED : MEAN;
            for (int x = 0; x < samples; x++) {
                int[] k = table[x];
                RowArithmetic.combine(
                        spare[x], f[at], k[0], f[at + step], k[1], f[at + 2 * step], k[2], f[at + 3 * step], k[3]);
                round(spare[x], 1 << (shift - 1), shift);
            }
        }
        for (int x = 0; x < samples; x++) {
            int[] used = f[at + x * step];
            f[at + x * step] = spare[x];
            spare[x] = used;
        }
    }

    private static void round(int[] values, int half, int shift) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] + half) >> shift;
        }
    }

    private void eight(int[][] f, int at, int step, int shift) {
        // Outputs x and 7 - x are the sum and the difference of an even and an odd part.
        for (int x = 0; x < 8; x++) {
            int[] k = x < 4 ? EVEN[x] : ODD[7 - x];
            int u = x < 4 ? at : at + step;
            RowArithmetic.combine(
                    spare[x], f[u], k[0], f[u + 2 * step], k[1], f[u + 4 * step], k[2], f[u + 6 * step], k[3]);
        }
        for (int x = 0; x < 4; x++) {
            butterfly(spare[x], spare[7 - x], 1 << (shift - 1), shift);
        }
    }

    private static void butterfly(int[] sum, int[] difference, int half, int shift) {
        for (int i = 0; i < sum.length; i++) {
            int a = sum[i] + half;
            int b = difference[i];
            sum[i] = (a + b) >> shift;
            difference[i] = (a - b) >> shift;
        }
    }
}
