package dev.exposurefusion.io.internal.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes TIFF's LZW (section 13), which {@link Lzw} reads. */
final class LzwCompressor {

    private static final int FULL = 4094;
    private static final int CODE_BITS = 12;
    private static final int SLOT_BITS = 14;

    /** A hash table with linear probing. A slot holds a string's prefix, last byte and code, or 0 if it is free. */
    private final int[] slots = new int[1 << SLOT_BITS];

    private ByteBuffer out = ByteBuffer.allocate(0);
    private long bits;
    private int bitCount;
    private int next;

    /** Returns the compressed strip, in a buffer that the next call reuses. */
    ByteBuffer compress(byte[] strip, int length) {
        int capacity = length + length / 2 + length / 1024 + 16;
        out = out.capacity() < capacity ? ByteBuffer.allocate(capacity) : out.clear();
        bitCount = 0;
        next = Lzw.FIRST_STRING;
        for (int at = 0; at < length; ) {
            put(Lzw.CLEAR);
            at = untilFull(strip, at, length);
        }
        put(Lzw.END);
        for (; bitCount > 0; bitCount -= 8) {
            out.put((byte) (bits << 8 >>> bitCount));
        }
        return out.flip();
    }

    /** Codes bytes with a fresh table, and returns where it stopped. */
    private int untilFull(byte[] strip, int from, int length) {
        Arrays.fill(slots, 0);
        next = Lzw.FIRST_STRING;
        int prefix = strip[from] & 0xFF;
        int at = from + 1;
        for (; at < length; at++) {
            int key = prefix << 8 | (strip[at] & 0xFF);
            int slot = (key * 0x9E3779B1) >>> (32 - SLOT_BITS);
            int found = slots[slot];
            while (found != 0 && found >>> CODE_BITS != key) {
                slot = (slot + 1) & (slots.length - 1);
                found = slots[slot];
            }
            if (found != 0) {
                prefix = found & ((1 << CODE_BITS) - 1);
            } else if (next == FULL - 1) {
                break;
            } else {
                put(prefix);
                slots[slot] = key << CODE_BITS | next++;
                prefix = strip[at] & 0xFF;
            }
        }
        put(prefix);
        // The reader counts a string for this code too.
        next++;
        return at;
    }

    private void put(int code) {
        int width = 32 - Integer.numberOfLeadingZeros(next);
        bits = bits << width | code;
        bitCount += width;
        if (bitCount >= 32) {
            bitCount -= 32;
            out.putInt((int) (bits >>> bitCount));
        }
    }
}
