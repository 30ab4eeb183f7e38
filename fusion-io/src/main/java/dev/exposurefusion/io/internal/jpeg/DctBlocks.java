package dev.exposurefusion.io.internal.jpeg;

import java.util.Arrays;

/**
 * The DCT blocks at one position of every minimum coded unit in a row. Each of the 64 coefficients has an array with an element
 * per unit, so that all steps after Huffman decoding are loops that HotSpot vectorises.
 */
final class DctBlocks {
    /** Quantised coefficients in zigzag order, and after the transform samples in row order. */
    final int[][] places;

    /** For each unit, the positions in zigzag order whose coefficients are not zero. */
    final long[] used;

    DctBlocks(int units) {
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
