package dev.exposurefusion.io.internal.jpeg;

/** A band of one component's coefficients, in rows of blocks. */
final class Blocks {
    /** 64 to a block, in row order. */
    final short[] coefficients;

    /** For each block, the places in zigzag order whose coefficients are not zero. */
    final long[] used;

    Blocks(int count) {
        coefficients = new short[64 * count];
        used = new long[count];
    }

    void copyTo(int from, Blocks other, int to, int count) {
        System.arraycopy(coefficients, 64 * from, other.coefficients, 64 * to, 64 * count);
        System.arraycopy(used, from, other.used, to, count);
    }
}
