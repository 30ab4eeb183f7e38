package dev.exposurefusion.core.internal.shared;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;

/**
 * Sums rows of 8-bit samples in blocks of columns. Rows are added as words of four samples, in loops that vectorise, so a row
 * costs little more than fetching it. One thread's.
 */
public final class BlockSums {

    private static final int EVEN_BYTES = 0x00FF00FF;

    /** The row that {@link #add} takes. */
    public final byte[] row;

    private final int width;
    private final int step;
    private final IntBuffer view;
    private final int[] words;
    private final int[] even;
    private final int[] odd;
    /** The sum of all that lies before each column. It may overflow, which differences undo. */
    private final int[] before;

    public BlockSums(int width, int step) {
        this.width = width;
        this.step = step;
        words = new int[(width + step + 2) / 4];
        even = new int[words.length];
        odd = new int[words.length];
        row = new byte[4 * words.length];
        before = new int[row.length + 1];
        view = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    /** Adds the row, at most 256 times before a drain. Its last sample fills the last block. */
    public void add() {
        Arrays.fill(row, width, row.length, row[width - 1]);
        view.duplicate().get(words);
        add(words, 0, even);
        add(words, Byte.SIZE, odd);
    }

    /** Writes each block's sum, and starts again. */
    public void drain(int[] sums) {
        int sum = 0;
        for (int i = 0; i < even.length; i++) {
            before[4 * i + 1] = sum += even[i] & 0xFFFF;
            before[4 * i + 2] = sum += odd[i] & 0xFFFF;
            before[4 * i + 3] = sum += even[i] >>> 16;
            before[4 * i + 4] = sum += odd[i] >>> 16;
        }
        for (int x = 0, at = 0; x < sums.length; x++, at += step) {
            sums[x] = before[at + step] - before[at];
        }
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
    }

    private static void add(int[] words, int shift, int[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (words[i] >>> shift) & EVEN_BYTES;
        }
    }
}
