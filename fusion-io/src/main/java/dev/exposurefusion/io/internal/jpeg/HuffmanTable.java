package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import java.util.Arrays;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * A table for decoding (T.81, F.2.2.3), with a direct look-up for short codes. An entry describes a code and the value after it.
 * It holds their total length in bits, the symbol, and in its upper half the offset that turns those bits into the value.
 */
final class HuffmanTable {
    private static final int LOOKUP_BITS = 11;

    /** Entries indexed by the next bits, or 0 if those do not hold the whole code and the value's sign. */
    private final int[] lookup = new int[1 << LOOKUP_BITS];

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
                int spare = LOOKUP_BITS - length - 1;
                for (int sign = 0; sign < 2 && spare >= 0; sign++) {
                    int first = (2 * code + sign) << spare;
                    Arrays.fill(lookup, first, first + (1 << spare), entry(code, length, symbols[index], sign));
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

    /** Returns the entry of the code at the top of {@code bits}. */
    int decode(long bits) throws BadFileException {
        int entry = lookup[(int) (bits >>> (64 - LOOKUP_BITS))];
        return entry != 0 ? entry : decodeLong(bits);
    }

    static int bitsTaken(int entry) {
        return entry & 63;
    }

    static int size(int entry) {
        return entry >> 8 & 15;
    }

    static int run(int entry) {
        return entry >> 12 & 15;
    }

    static int value(int entry, long bits) {
        // A shift counts only its lowest six bits.
        return (short) ((int) (bits >>> -entry) + (entry >> 16));
    }

    private int decodeLong(long bits) throws BadFileException {
        for (int length = LOOKUP_BITS; length <= 16; length++) {
            int code = (int) (bits >>> (64 - length));
            if (code < limit[length]) {
                return entry(code, length, symbols[code + offset[length]], (int) (bits << length >>> 63));
            }
        }
        throw BadFileException.corrupt("its compressed data holds a code that means nothing");
    }

    /** F.2.2.1: a value whose first bit is 0 is negative. */
    private static int entry(int code, int length, int symbol, int firstBit) {
        int size = symbol & 15;
        return ((firstBit == 0 ? 1 - (1 << size) : 0) - (code << size)) << 16 | symbol << 8 | (length + size);
    }
}
