package dev.exposurefusion.io.internal.jpeg;

import java.util.Arrays;

/** One of a frame's components. Sizes are in its own samples, which may be fewer than the picture's pixels. */
final class Component {
    final int id;
    final int index;
    final int across;
    final int down;
    final int tableNumber;
    int width;
    int height;

    /** Quantisation steps in zigzag order, fixed by the component's first scan. */
    int[] steps = new int[0];

    /** By zigzag position: how many low bits of the coefficient are still to come, or -1 before its first scan. */
    final int[] missingBits = new int[64];

    /** {@code across} and {@code down} are the sampling factors: blocks in a minimum coded unit. */
    Component(int id, int index, int across, int down, int tableNumber) {
        this.id = id;
        this.index = index;
        this.across = across;
        this.down = down;
        this.tableNumber = tableNumber;
        Arrays.fill(missingBits, -1);
    }
}
