package dev.exposurefusion.io.internal.jpeg;

import java.util.Arrays;

/**
 * The block at one position in each unit of a row of units. There is an array for each of a block's 64 places, with an
 * element for each unit, so that all that follows the Huffman codes is done in loops that HotSpot vectorises.
 */
final class Blocks {
    /** Quantised coefficients in zigzag order, and after the transform samples in row order. */
    final int[][] places;

    /** For each unit, the places in zigzag order whose coefficients are not zero. */
    final long[] used;

    Blocks(int units) {
        places = new int[64][units];
        used = new long[units];
    }

    void clear() {
        Arrays.fill(places[0], 0);
        for (int i = 1; i < places.length; i++) {
            System.arraycopy(places[0], 0, places[i], 0, used.length);
        }
        Arrays.fill(used, 0);
    }
}
