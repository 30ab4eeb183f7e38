package dev.exposurefusion.core.filter;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The same sums in the same order, and so the same values, eight at a time. */
final class VectorPyramidRows extends PyramidRows {
    private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;
    private static final int LANES = 8;
    private static final VectorMask<Float> ODD = VectorMask.fromLong(EIGHT, 0b10101010);
    private static final VectorShuffle<Float> EVEN_FIRST = VectorShuffle.fromValues(EIGHT, 0, 2, 4, 6, 1, 3, 5, 7);
    private static final VectorShuffle<Float> LOW_TWICE = VectorShuffle.fromValues(EIGHT, 0, 0, 1, 1, 2, 2, 3, 3);
    private static final VectorShuffle<Float> HIGH_TWICE = VectorShuffle.fromValues(EIGHT, 4, 4, 5, 5, 6, 6, 7, 7);

    VectorPyramidRows() {
        if (FloatVector.SPECIES_PREFERRED.length() < LANES) {
            throw new UnsupportedOperationException(
                    "this processor's vectors are narrower, so these would be emulated");
        }
    }

    @Override
    void halve(float[] in, int from, int to, float[] out) {
        int x = from;
        for (; x <= to - LANES; x += LANES) {
            FloatVector outer = evens(in, 2 * x - 2).add(evens(in, 2 * x + 2));
            FloatVector inner = evens(in, 2 * x - 1).add(evens(in, 2 * x + 1));
            outer.add(inner.mul(4))
                    .add(evens(in, 2 * x).mul(6))
                    .rearrange(EVEN_FIRST)
                    .intoArray(out, x);
        }
        super.halve(in, x, to, out);
    }

    @Override
    void twice(float[] in, int from, int to, float[] out) {
        int x = Math.min(from + 1, to);
        super.twice(in, from, x, out);
        for (; x <= to - LANES; x += LANES) {
            FloatVector centre = FloatVector.fromArray(EIGHT, in, x);
            FloatVector after = centre.add(FloatVector.fromArray(EIGHT, in, x + 1));
            FloatVector on = FloatVector.fromArray(EIGHT, in, x - 1)
                    .add(centre)
                    .add(after)
                    .add(centre.mul(4));
            FloatVector between = after.mul(4);
            on.rearrange(LOW_TWICE).blend(between.rearrange(LOW_TWICE), ODD).intoArray(out, 2 * x);
            on.rearrange(HIGH_TWICE).blend(between.rearrange(HIGH_TWICE), ODD).intoArray(out, 2 * x + LANES);
        }
        super.twice(in, x, to, out);
    }

    /** Returns every second sample: the first four in the even lanes, and the next four in the odd ones. */
    private static FloatVector evens(float[] row, int start) {
        return FloatVector.fromArray(EIGHT, row, start)
                .blend(FloatVector.fromArray(EIGHT, row, start + LANES - 1), ODD);
    }
}
