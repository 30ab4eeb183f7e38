package dev.exposurefusion.io.internal.jpeg;

/** The inverse 8 x 8 discrete cosine transform, in integers, and the order of a block's coefficients. */
final class Dct {
    /** For each place in the zigzag order, the coefficient's place in a block's rows. */
    static final int[] ZIGZAG = zigzag();

    // The multipliers of Loeffler, Ligtenberg and Moschytz (1989) in 13-bit fixed point, named for their values. At
    // this
    // precision, with two more bits between the passes, the inverse agrees to the last bit with libjpeg's.
    private static final int BITS = 13;
    private static final int EXTRA = 2;
    private static final int C0_299 = 2446;
    private static final int C0_390 = 3196;
    private static final int C0_541 = 4433;
    private static final int C0_765 = 6270;
    private static final int C0_900 = 7373;
    private static final int C1_176 = 9633;
    private static final int C1_501 = 12299;
    private static final int C1_848 = 15137;
    private static final int C1_962 = 16069;
    private static final int C2_053 = 16819;
    private static final int C2_563 = 20995;
    private static final int C3_073 = 25172;

    private static final int CLIP_MASK = 2047;
    private static final byte[] CLIP = new byte[CLIP_MASK + 1];

    static {
        for (int i = 0; i < CLIP.length; i++) {
            CLIP[i] = (byte) (i < 1152 ? Math.min(i, 255) : 0);
        }
    }

    private Dct() {}

    /** Clips a value from -896 to 1151 to a byte. */
    static byte clip(int value) {
        return CLIP[value & CLIP_MASK];
    }

    /**
     * Dequantises the block at {@code in[at]}, writes its samples at {@code out[to]}, and leaves the block zeroed.
     *
     * @param used the block's nonzero coefficients; bit k stands for place k of the zigzag order
     */
    static void inverse(short[] in, int at, long used, int[] steps, int[] work, byte[] out, int to, int stride) {
        if (used >>> 1 == 0) {
            flat(clip(((in[at] * steps[0] + 4) >> 3) + 128), out, to, stride);
            in[at] = 0;
        } else if (used >>> 10 == 0) { // The first ten places lie in the top left quarter.
            inverseColumns(in, at, steps, work, 4);
            inverseHalfRows(work, out, to, stride);
        } else {
            inverseColumns(in, at, steps, work, 8);
            inverseRows(work, out, to, stride);
        }
    }

    private static void flat(byte value, byte[] out, int to, int stride) {
        for (int y = 0; y < 8; y++, to += stride) {
            out[to] = out[to + 1] = out[to + 2] = out[to + 3] = value;
            out[to + 4] = out[to + 5] = out[to + 6] = out[to + 7] = value;
        }
    }

    private static void inverseColumns(short[] in, int at, int[] steps, int[] work, int columns) {
        int shift = BITS - EXTRA;
        for (int x = 0; x < columns; x++) {
            int i = at + x;
            int f0 = in[i] * steps[x];
            int f1 = in[i + 8] * steps[x + 8];
            int f2 = in[i + 16] * steps[x + 16];
            int f3 = in[i + 24] * steps[x + 24];
            int f4 = in[i + 32] * steps[x + 32];
            int f5 = in[i + 40] * steps[x + 40];
            int f6 = in[i + 48] * steps[x + 48];
            int f7 = in[i + 56] * steps[x + 56];
            in[i] = in[i + 8] = in[i + 16] = in[i + 24] = in[i + 32] = in[i + 40] = in[i + 48] = in[i + 56] = 0;

            int sum = ((f0 + f4) << BITS) + (1 << (shift - 1));
            int difference = ((f0 - f4) << BITS) + (1 << (shift - 1));
            int turn = (f2 + f6) * C0_541;
            int outer = turn + f2 * C0_765;
            int inner = turn - f6 * C1_848;

            int all = (f1 + f3 + f5 + f7) * C1_176;
            int p17 = (f1 + f7) * C0_900;
            int p35 = (f3 + f5) * C2_563;
            int p37 = all - (f3 + f7) * C1_962;
            int p15 = all - (f1 + f5) * C0_390;
            int odd0 = f1 * C1_501 - p17 + p15;
            int odd1 = f3 * C3_073 - p35 + p37;
            int odd2 = f5 * C2_053 - p35 + p15;
            int odd3 = f7 * C0_299 - p17 + p37;

            work[x] = (sum + outer + odd0) >> shift;
            work[x + 56] = (sum + outer - odd0) >> shift;
            work[x + 8] = (difference + inner + odd1) >> shift;
            work[x + 48] = (difference + inner - odd1) >> shift;
            work[x + 16] = (difference - inner + odd2) >> shift;
            work[x + 40] = (difference - inner - odd2) >> shift;
            work[x + 24] = (sum - outer + odd3) >> shift;
            work[x + 32] = (sum - outer - odd3) >> shift;
        }
    }

    private static void inverseRows(int[] work, byte[] out, int to, int stride) {
        for (int i = 0; i < 64; i += 8, to += stride) {
            inverseRow(
                    work[i],
                    work[i + 1],
                    work[i + 2],
                    work[i + 3],
                    work[i + 4],
                    work[i + 5],
                    work[i + 6],
                    work[i + 7],
                    out,
                    to);
        }
    }

    private static void inverseHalfRows(int[] work, byte[] out, int to, int stride) {
        for (int i = 0; i < 64; i += 8, to += stride) {
            inverseRow(work[i], work[i + 1], work[i + 2], work[i + 3], 0, 0, 0, 0, out, to);
        }
    }

    private static void inverseRow(int f0, int f1, int f2, int f3, int f4, int f5, int f6, int f7, byte[] out, int to) {
        int shift = BITS + EXTRA + 3;
        int level = (128 << shift) + (1 << (shift - 1));
        int sum = ((f0 + f4) << BITS) + level;
        int difference = ((f0 - f4) << BITS) + level;
        int turn = (f2 + f6) * C0_541;
        int outer = turn + f2 * C0_765;
        int inner = turn - f6 * C1_848;

        int all = (f1 + f3 + f5 + f7) * C1_176;
        int p17 = (f1 + f7) * C0_900;
        int p35 = (f3 + f5) * C2_563;
        int p37 = all - (f3 + f7) * C1_962;
        int p15 = all - (f1 + f5) * C0_390;

        mirror(sum + outer, f1 * C1_501 - p17 + p15, out, to, to + 7);
        mirror(difference + inner, f3 * C3_073 - p35 + p37, out, to + 1, to + 6);
        mirror(difference - inner, f5 * C2_053 - p35 + p15, out, to + 2, to + 5);
        mirror(sum - outer, f7 * C0_299 - p17 + p37, out, to + 3, to + 4);
    }

    private static void mirror(int even, int odd, byte[] out, int left, int right) {
        out[left] = clip((even + odd) >> (BITS + EXTRA + 3));
        out[right] = clip((even - odd) >> (BITS + EXTRA + 3));
    }

    private static int[] zigzag() {
        int[] order = new int[64];
        int k = 0;
        for (int diagonal = 0; diagonal < 15; diagonal++) {
            for (int i = Math.max(0, diagonal - 7); i <= Math.min(7, diagonal); i++) {
                int row = diagonal % 2 == 0 ? diagonal - i : i;
                order[k++] = 8 * row + diagonal - row;
            }
        }
        return order;
    }
}
