package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.core.filter.Mismatch;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** The source offsets of one pass of a warp, for each group of pixels in a row, as an integer and a fraction. Not thread-safe. */
final class TapOffsets {
    /** Adding and subtracting this rounds a float to a whole number, in a loop that vectorises. */
    static final float ROUNDER = 0x1.8p23f;

    /** The number of pixels in a group, and the centre of each group. */
    final int group;

    final float[] positions;

    /** What a field adds to each offset; empty without one. */
    final float[] flow;

    final float[] whole;
    final float[] fraction;

    /** Where each run of groups with the same whole offset starts, and the last one ends. */
    final int[] starts;

    int runs;
    private float[] placed = {};

    TapOffsets(int pixels, int group, boolean hasFlow) {
        this.group = group;
        int length = (pixels + group - 1) / group;
        positions = new float[length];
        for (int i = 0; i < length; i++) {
            positions[i] = group * i + (group - 1) / 2f;
        }
        flow = new float[hasFlow ? length : 0];
        whole = new float[length];
        fraction = new float[length];
        starts = new int[length + 1];
    }

    /** Sets the offset at x to (a + b x + c x^2) / (1 + d x), and tells whether any may have changed. */
    boolean place(float... abcd) {
        if (flow.length == 0 && Arrays.equals(abcd, placed)) {
            return false;
        }
        placed = abcd;
        offsets(positions, abcd[0], abcd[1], abcd[2], abcd[3], fraction);
        if (flow.length > 0) {
            RowMath.add(fraction, flow, fraction);
        }
        split(fraction, whole);
        for (runs = 0; starts[runs] < whole.length; runs++) {
            int start = starts[runs];
            int same = Mismatch.of(whole, start, whole, start + 1, whole.length - 1 - start);
            starts[runs + 1] = same < 0 ? whole.length : start + same + 1;
        }
        return true;
    }

    private static void offsets(float[] x, float a, float b, float c, float d, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (a + x[i] * (b + x[i] * c)) / (1 + x[i] * d);
        }
    }

    private static void split(float[] offset, float[] whole) {
        for (int i = 0; i < whole.length; i++) {
            whole[i] = offset[i] - 0.5f + ROUNDER - ROUNDER;
            offset[i] -= whole[i];
        }
    }
}
