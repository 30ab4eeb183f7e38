package dev.exposurefusion.io.internal.jpeg;

/** The order in which a block's coefficients are coded, from the lowest frequencies up. */
final class Zigzag {
    /** For each position in that order, the coefficient's position in the block's rows. */
    static final int[] ORDER = new int[64];

    /** The other way round. */
    static final int[] PLACE = new int[64];

    static {
        int k = 0;
        for (int diagonal = 0; diagonal < 15; diagonal++) {
            for (int i = Math.max(0, diagonal - 7); i <= Math.min(7, diagonal); i++) {
                int row = diagonal % 2 == 0 ? diagonal - i : i;
                ORDER[k] = 8 * row + diagonal - row;
                PLACE[ORDER[k]] = k++;
            }
        }
    }

    private Zigzag() {}
}
