package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.util.Arrays;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/** A table for decoding (T.81, F.2.2.3), with a direct look-up for short codes. */
final class HuffmanTable {
    private static final int QUICK_BITS = 10;

    /** By the next bits: the code's length in the low byte and the symbol above it, or 0 for a longer code. */
    private final char[] quick = new char[1 << QUICK_BITS];

    /** By length: the first code that is too large for it, and what to add to a code to index its symbol. */
    private final int[] limit = new int[17];

    private final int[] offset = new int[17];
    private final short[] symbols;

    HuffmanTable(short[] counts, short[] symbols) throws BadFileException {
        this.symbols = symbols;
        int code = 0;
        int index = 0;
        for (int length = 1; length <= counts.length; length++) {
            offset[length] = index - code;
            limit[length] = code + counts[length - 1];
            if (limit[length] > 1 << length) {
                throw BadFileException.corrupt("a Huffman table has too many codes");
            }
            for (; code < limit[length]; code++, index++) {
                int spare = QUICK_BITS - length;
                if (spare >= 0) {
                    Arrays.fill(quick, code << spare, (code + 1) << spare, (char) (symbols[index] << 8 | length));
                }
            }
            code <<= 1;
        }
    }

    /** Returns one of the tables of T.81, K.3, which frames from video cameras use without sending them. */
    static JPEGHuffmanTable standard(boolean ac, boolean chroma) {
        if (ac) {
            return chroma ? JPEGHuffmanTable.StdACChrominance : JPEGHuffmanTable.StdACLuminance;
        }
        return chroma ? JPEGHuffmanTable.StdDCChrominance : JPEGHuffmanTable.StdDCLuminance;
    }

    /** Decodes the code at the top of {@code bits}, to its length in the low byte and its symbol above. */
    int decode(long bits) throws BadFileException {
        int entry = quick[(int) (bits >>> (64 - QUICK_BITS))];
        return entry != 0 ? entry : decodeLong(bits);
    }

    private int decodeLong(long bits) throws BadFileException {
        for (int length = QUICK_BITS + 1; length <= 16; length++) {
            int code = (int) (bits >>> (64 - length));
            if (code < limit[length]) {
                return symbols[code + offset[length]] << 8 | length;
            }
        }
        throw BadFileException.corrupt("its compressed data holds a code that means nothing");
    }
}
