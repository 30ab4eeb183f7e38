package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** A box filter that gives one row at a time. Unlike {@code Filters.box}, it repeats the edges. Not thread-safe. */
final class BoxMean {
    private final int radius;
    private final float[] padded;
    private final float[] left;
    private final float[] right;
    private final float[] count;

    BoxMean(int columns, int radius) {
        this.radius = radius;
        padded = new float[columns + 2 * radius];
        left = new float[columns];
        right = new float[columns];
        count = new float[columns];
        Arrays.fill(count, (2 * radius + 1) * (2 * radius + 1));
    }

    /** The ring holds the rows of the square, the top one at {@code top}. A mask of 0 and 1 is summed exactly. */
    void mean(float[][] ring, int top, float[] out) {
        int columns = out.length;
        float[] sums = ring[top];
        for (int i = 1; i < ring.length; i += 2) {
            add(sums, ring[(top + i) % ring.length], ring[(top + i + 1) % ring.length], out);
            sums = out;
        }
        Arrays.fill(padded, 0, radius, sums[0]);
        System.arraycopy(sums, 0, padded, radius, columns);
        Arrays.fill(padded, radius + columns, padded.length, sums[columns - 1]);
        for (int i = 1; i <= radius; i++) {
            // The copies let the sum vectorise.
            System.arraycopy(padded, radius - i, left, 0, columns);
            System.arraycopy(padded, radius + i, right, 0, columns);
            add(sums, left, right, out);
        }
        RowMath.divide(sums, count, out);
    }

    private static void add(float[] a, float[] b, float[] c, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] + b[x] + c[x];
        }
    }
}
