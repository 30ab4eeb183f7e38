package dev.exposurefusion.core.filter;

import java.util.Arrays;

/** Block means of 8-bit rows, without turning each sample into a float. For rasters, use {@link Filters#shrink}. Not thread-safe. */
public final class BlockSums {
    /** Copy each row here before calling {@link #add}. The array is longer than the row. */
    public final byte[] row;

    private final int width;
    private final int step;
    private final PackedBytes words;
    private final int[] even;
    private final int[] odd;
    private int rows;

    /** Prepares for rows of this width, in blocks of {@code step} columns. */
    public BlockSums(int width, int step) {
        this.width = width;
        this.step = step;
        words = new PackedBytes(width + step);
        row = words.bytes;
        even = new int[words.words.length];
        odd = new int[even.length];
    }

    /** Adds {@link #row} to the sums, at most 32 times before each {@link #drain}. Its last sample pads the last block. */
    public void add() {
        Arrays.fill(row, width, row.length, row[width - 1]);
        PackedBytes.addPairs(even, words.fromBytes(), 0, even);
        PackedBytes.addPairs(odd, words.words, Byte.SIZE, odd);
        rows++;
    }

    /** Writes each block's mean, from 0 to 1, and starts again. */
    public void drain(float[] means) {
        float scale = 1f / (255 * step * rows);
        if (step == 2) {
            twoAWord(scale, means);
        } else if (step == 4 || step == 8) {
            wholeWords(scale, means);
        } else {
            anyStep(scale, means);
        }
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
        rows = 0;
    }

    private void twoAWord(float scale, float[] means) {
        int last = means.length / 2;
        means[means.length - 1] = scale * (char) (even[last] + odd[last]);
        for (int i = 0; i < last; i++) {
            int pairs = even[i] + odd[i];
            means[2 * i] = scale * (char) pairs;
            means[2 * i + 1] = scale * (pairs >>> 16);
        }
    }

    private void wholeWords(float scale, float[] means) {
        sumWords(even, odd);
        for (int x = 0; x < means.length && step == 8; x++) {
            even[x] = even[2 * x] + even[2 * x + 1];
        }
        scale(even, scale, means);
    }

    private static void sumWords(int[] even, int[] odd) {
        for (int i = 0; i < even.length; i++) {
            even[i] = halves(even[i] + odd[i]);
        }
    }

    private static void scale(int[] sums, float scale, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = scale * sums[x];
        }
    }

    /** A block's sum is the difference of two prefix sums, so their overflow does no harm. A prefix may end within a word. */
    private void anyStep(float scale, float[] means) {
        int[] before = words.words;
        for (int i = 0, sum = 0; i < before.length; i++) {
            before[i] = sum;
            sum += halves(even[i] + odd[i]);
        }
        for (int x = 0, last = 0, end = step; x < means.length; x++, end += step) {
            int i = end >> 2;
            int ofEven = (int) (0xFFFFFFFFL >>> (32 - 16 * (((end & 3) + 1) >> 1)));
            int sum = before[i] + halves((even[i] & ofEven) + (char) odd[i] * (end >> 1 & 1));
            means[x] = scale * (sum - last);
            last = sum;
        }
    }

    private static int halves(int pair) {
        return (pair * PackedBytes.BOTH) >>> 16;
    }
}
