package dev.exposurefusion.api;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** The same values, eight at a time. */
final class VectorByteRows extends ByteRows {
    private static final int LANES = 8;

    VectorByteRows() {
        if (FloatVector.SPECIES_PREFERRED.length() < LANES) {
            throw new UnsupportedOperationException(
                    "this processor's vectors are narrower, so these would be emulated");
        }
    }

    @Override
    void toFloats(byte[] in, int from, float[] out, int to, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            IntVector codes = (IntVector) ByteVector.fromArray(ByteVector.SPECIES_64, in, from + i)
                    .convertShape(VectorOperators.B2I, IntVector.SPECIES_256, 0);
            ((FloatVector) codes.and(0xFF).convert(VectorOperators.I2F, 0))
                    .div(255)
                    .intoArray(out, to + i);
        }
        super.toFloats(in, from + i, out, to + i, count - i);
    }

    @Override
    void toBytes(float[] in, int from, byte[] out, int to, int count) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            FloatVector values = FloatVector.fromArray(FloatVector.SPECIES_256, in, from + i);
            FloatVector clipped = FloatVector.zero(FloatVector.SPECIES_256)
                    .blend(values, values.compare(VectorOperators.GT, 0))
                    .blend(1, values.compare(VectorOperators.GT, 1));
            IntVector codes = clipped.mul(255).add(Plane.ROUNDER).reinterpretAsInts();
            ((ByteVector) codes.convertShape(VectorOperators.I2B, ByteVector.SPECIES_64, 0)).intoArray(out, to + i);
        }
        super.toBytes(in, from + i, out, to + i, count - i);
    }
}
