package dev.exposurefusion.core.filter;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * A row of 8-bit samples, packed four to an {@code int} with the first sample in the lowest byte. HotSpot vectorises loops over such words, but no loop that widens a byte. Not thread-safe.
 */
public final class PackedBytes {
    /** Masks the two even samples of a word, which leaves each a spare byte for sums. */
    public static final int PAIR = 0x00FF00FF;

    /** Multiplying a 16-bit number by this copies it to both halves of a word. */
    public static final int BOTH = 0x00010001;

    /** The samples, padded to a multiple of four. */
    public final byte[] bytes;

    /** The packed samples, as of the last {@link #fromBytes}. */
    public final int[] words;

    private final IntBuffer view;

    /** Allocates a row of this many samples. */
    public PackedBytes(int samples) {
        words = new int[(samples + 3) / 4];
        bytes = new byte[4 * words.length];
        view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    /** Copies the bytes to the words, and returns those. */
    public int[] fromBytes() {
        view.duplicate().get(words);
        return words;
    }

    /** Copies the words to the bytes, and returns those. */
    public byte[] toBytes() {
        view.duplicate().put(words);
        return bytes;
    }

    /** Sets {@code out} to {@code before} plus the even samples, or with a shift of 8 the odd ones. */
    public static void addPairs(int[] before, int[] words, int shift, int[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = before[i] + ((words[i] >>> shift) & PAIR);
        }
    }
}
