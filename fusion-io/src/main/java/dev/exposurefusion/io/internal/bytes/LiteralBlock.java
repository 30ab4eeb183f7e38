package dev.exposurefusion.io.internal.bytes;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A Deflate block (RFC 1951) of Huffman-coded literals, without matches. Noise leaves few repeats in a photograph, so it
 * compresses about as well as a search for matches.
 *
 * <p>{@code Deflater.HUFFMAN_ONLY} gives files of the same size but is slower. With it, a whole job on an 18-megapixel bracket
 * took 13% more processor time when writing a 16-bit TIFF, and 5% more for an 8-bit PNG.
 */
final class LiteralBlock {
    private static final int END = 256;
    private static final int SYMBOLS = END + 1;
    private static final int LONGEST_CODE = 15;

    private final byte[] data;
    private final int count;
    private final int[] lengths;

    private long bits;
    private int bitCount;

    LiteralBlock(byte[] data, int count) {
        this.data = data;
        this.count = count;
        int[] counts = new int[SYMBOLS];
        for (int i = 0; i < count; i++) {
            counts[data[i] & 0xFF]++;
        }
        int rarest = 1 + (count >> LONGEST_CODE);
        int[] found = huffmanLengths(counts, rarest);
        while (Arrays.stream(found).anyMatch(length -> length > LONGEST_CODE)) {
            rarest *= 2;
            found = huffmanLengths(counts, rarest);
        }
        lengths = found;
    }

    /** Returns the bytes that some of the data would take. */
    int sizeOf(byte[] sample) {
        int sum = 0;
        for (byte value : sample) {
            sum += lengths[value & 0xFF];
        }
        return sum / Byte.SIZE;
    }

    /** Writes up to a whole byte, to a little-endian buffer. */
    void write(boolean last, ByteBuffer out) {
        put(last ? 1 : 0, 1, out);
        writeLengths(out);
        int[] codes = codes();
        writeData(codes, out);
        put(codes[END] >>> 4, lengths[END], out);
        if (!last) {
            // An empty stored block, which is how Deflate pads.
            put(0, 3, out);
            put(0, -bitCount & 7, out);
            put(0, 16, out);
            put(0xFFFF, 16, out);
        }
        for (; bitCount > 0; bitCount -= Byte.SIZE, bits >>>= Byte.SIZE) {
            out.put((byte) bits);
        }
    }

    /** Section 3.2.7, with four bits for every length, and the two distance codes that some readers insist on. */
    private void writeLengths(ByteBuffer out) {
        put(2, 2, out);
        put(0, 5, out);
        put(1, 5, out);
        put(15, 4, out);
        for (int i = 0; i < 19; i++) {
            put(i < 3 ? 0 : 4, 3, out);
        }
        for (int i = 0; i < SYMBOLS + 2; i++) {
            put(reversed(i < SYMBOLS ? lengths[i] : 1, 4), 4, out);
        }
    }

    private void writeData(int[] codes, ByteBuffer out) {
        long waiting = bits;
        int filled = bitCount;
        int at = out.position();
        for (int i = 1; i < count; i += 2) {
            int first = codes[data[i - 1] & 0xFF];
            int second = codes[data[i] & 0xFF];
            waiting |= (long) (first >>> 4 | (second >>> 4) << (first & 15)) << filled;
            filled += (first & 15) + (second & 15);
            // All eight bytes are stored and only the whole ones counted, which needs no branch.
            out.putLong(at, waiting);
            at += filled >>> 3;
            waiting >>>= filled & ~7;
            filled &= 7;
        }
        out.position(at);
        bits = waiting;
        bitCount = filled;
        if (count % 2 == 1) {
            int odd = codes[data[count - 1] & 0xFF];
            put(odd >>> 4, odd & 15, out);
        }
    }

    private void put(int value, int width, ByteBuffer out) {
        bits |= (long) value << bitCount;
        for (bitCount += width; bitCount >= Byte.SIZE; bitCount -= Byte.SIZE, bits >>>= Byte.SIZE) {
            out.put((byte) bits);
        }
    }

    /** Section 3.2.2. Each entry holds the code, shifted left by four bits, and its length. */
    private int[] codes() {
        int[] codes = new int[SYMBOLS];
        for (int length = 1, next = 0; length <= LONGEST_CODE; length++, next <<= 1) {
            for (int symbol = 0; symbol < SYMBOLS; symbol++) {
                if (lengths[symbol] == length) {
                    codes[symbol] = reversed(next++, length) << 4 | length;
                }
            }
        }
        return codes;
    }

    private static int reversed(int code, int length) {
        return Integer.reverse(code) >>> (Integer.SIZE - length);
    }

    /** Raising the counts of rare symbols to {@code rarest} shortens the longest codes. */
    private static int[] huffmanLengths(int[] counts, int rarest) {
        long[] leaves = new long[SYMBOLS];
        Arrays.setAll(leaves, symbol -> (long) Math.max(counts[symbol], rarest) * SYMBOLS + symbol);
        Arrays.sort(leaves);
        long[] weights = new long[2 * SYMBOLS - 1];
        Arrays.setAll(weights, i -> i < SYMBOLS ? leaves[i] / SYMBOLS : 0);
        int[] parents = new int[weights.length];
        // Branches are made in order of weight, so the lightest node is the next leaf or the next branch.
        for (int made = SYMBOLS, leaf = 0, branch = SYMBOLS; made < weights.length; made++) {
            for (int child = 0; child < 2; child++) {
                int node = leaf < SYMBOLS && (branch == made || weights[leaf] <= weights[branch]) ? leaf++ : branch++;
                weights[made] += weights[node];
                parents[node] = made;
            }
        }
        int[] depths = new int[weights.length];
        int[] lengths = new int[SYMBOLS];
        for (int node = weights.length - 2; node >= 0; node--) {
            depths[node] = depths[parents[node]] + 1;
            if (node < SYMBOLS) {
                lengths[(int) (leaves[node] % SYMBOLS)] = depths[node];
            }
        }
        return lengths;
    }
}
