package dev.exposurefusion.io.internal.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/** Decodes the Huffman stream of a PIZ block. Its codes are canonical, with the longest numbered first. */
final class PizHuffman {
    private static final int LONGEST = 58;

    /** In the table of lengths, this and the next three stand for 2 to 5 unused symbols, and the one after them for a longer run. */
    private static final int SHORT_RUN = 59;

    private static final int LONG_RUN = 63;
    private static final int SYMBOLS = (1 << 16) + 1;

    private final ByteBuffer in;
    private int current;
    private int left;

    private PizHuffman(ByteBuffer in) {
        this.in = in;
    }

    static char[] decode(ByteBuffer in, int count) {
        int first = Objects.checkIndex(in.getInt(), SYMBOLS);
        int last = Objects.checkIndex(in.getInt(), SYMBOLS);
        in.position(20);
        PizHuffman stream = new PizHuffman(in);
        byte[] lengths = stream.lengths(first, last);
        int[] counts = new int[LONGEST + 1];
        for (int symbol = first; symbol <= last; symbol++) {
            counts[lengths[symbol]]++;
        }
        // By length: the first code, and the place of its symbol among all that are sorted by length.
        long[] firstCodes = new long[LONGEST + 1];
        int[] starts = new int[LONGEST + 1];
        for (int length = LONGEST - 1; length > 0; length--) {
            firstCodes[length] = (firstCodes[length + 1] + counts[length + 1]) >> 1;
            starts[length] = starts[length + 1] + counts[length + 1];
        }
        int[] symbols = new int[starts[1] + counts[1]];
        int[] next = starts.clone();
        for (int symbol = first; symbol <= last; symbol++) {
            if (lengths[symbol] > 0) {
                symbols[next[lengths[symbol]]++] = symbol;
            }
        }
        stream.left = 0;
        char[] words = new char[count];
        for (int at = 0; at < count; ) {
            int length = 1;
            long code = stream.bit();
            for (; code < firstCodes[length] || code - firstCodes[length] >= counts[length]; length++) {
                code = 2 * code + stream.bit();
            }
            int symbol = symbols[starts[length] + (int) (code - firstCodes[length])];
            // The last symbol repeats the word before it.
            if (symbol == last) {
                int run = stream.bits(8);
                Arrays.fill(words, at, at + run, words[at - 1]);
                at += run;
            } else {
                words[at++] = (char) symbol;
            }
        }
        return words;
    }

    private byte[] lengths(int first, int last) {
        byte[] lengths = new byte[SYMBOLS];
        for (int symbol = first; symbol <= last; ) {
            int code = bits(6);
            lengths[symbol] = (byte) (code < SHORT_RUN ? code : 0);
            symbol += code == LONG_RUN ? bits(8) + 6 : code >= SHORT_RUN ? code - SHORT_RUN + 2 : 1;
        }
        return lengths;
    }

    private int bits(int count) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value = 2 * value + bit();
        }
        return value;
    }

    private int bit() {
        if (left == 0) {
            current = in.get();
            left = 8;
        }
        return (current >> --left) & 1;
    }
}
