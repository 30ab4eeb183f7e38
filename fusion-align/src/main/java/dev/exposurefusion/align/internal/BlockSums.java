package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/** Sums the 8-bit samples of some rows in blocks of columns, eight samples at a time. One thread's. */
final class BlockSums {
    private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

    /** Multiplying by this leaves the sum of a word's four quarters in its top one. */
    private static final long QUARTERS = 0x0001000100010001L;

    private final int step;
    private final byte[] bytes;
    private final LongBuffer view;
    private final long[] first;
    private final long[] second;
    private final int[] sums;
    private int rows;

    BlockSums(int blocks, int step) {
        this.step = step;
        sums = new int[blocks];
        first = new long[blocks * step / Long.BYTES + 2];
        second = new long[first.length];
        bytes = new byte[Long.BYTES * first.length];
        view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    }

    /** Adds two rows. The last sample of each fills the last block. */
    void add(Image frame, int channel, int y, int otherChannel, int otherY) {
        read(frame, channel, y, first);
        read(frame, otherChannel, otherY, second);
        for (int column = 0; column < step; column += Long.BYTES) {
            addColumns(column, -1L >>> (Byte.SIZE * Math.max(0, column + Long.BYTES - step)));
        }
        rows += 2;
    }

    /** Writes the rounded means, and starts again. */
    void drainMeans(byte[] out) {
        long reciprocal = (1L << 32) / ((long) step * rows);
        for (int x = 0; x < sums.length; x++) {
            out[x] = (byte) ((sums[x] * reciprocal + (1L << 31)) >> 32);
            sums[x] = 0;
        }
        rows = 0;
    }

    private void read(Image frame, int channel, int y, long[] words) {
        frame.readRow(channel, y, bytes);
        Arrays.fill(bytes, frame.width(), bytes.length, bytes[frame.width() - 1]);
        view.duplicate().get(words);
    }

    private void addColumns(int column, long kept) {
        long even = kept & EVEN_BYTES;
        long odd = kept >>> Byte.SIZE & EVEN_BYTES;
        for (int x = 0, at = column; x < sums.length; x++, at += step) {
            int word = at >> 3;
            int shift = at << 3;
            long a = first[word] >>> shift | first[word + 1] << 1 << ~shift;
            long b = second[word] >>> shift | second[word + 1] << 1 << ~shift;
            sums[x] += (int) ((((a & even) + (a >>> 8 & odd) + (b & even) + (b >>> 8 & odd)) * QUARTERS) >>> 48);
        }
    }
}
