package dev.exposurefusion.core.internal.shared;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/**
 * A row of 8-bit samples, as bytes and as words of four with the first sample lowest. HotSpot vectorises loops over words, but
 * none that widens a byte. One thread's.
 */
public final class Words {
    /** Picks two samples of a word, each with a byte of room above it. */
    public static final int PAIR = 0x00FF00FF;

    /** A number times this is in both halves of a word. */
    public static final int BOTH = 0x00010001;

    public final byte[] bytes;
    public final int[] words;
    private final IntBuffer view;

    public Words(int samples) {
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
