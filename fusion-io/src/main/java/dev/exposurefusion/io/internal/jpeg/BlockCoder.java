package dev.exposurefusion.io.internal.jpeg;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/** Huffman-codes rows of blocks (T.81, F.1.2) into a buffer of its own. */
final class BlockCoder {
    /** In place of a marker: the caller writes its second byte. */
    static final int OPEN_MARKER = -1;

    /** 64 coefficients of 26 bits, in words. */
    private static final int LONGEST_BLOCK = 53;

    private static final int END_OF_BLOCK = 0;
    private static final int SIXTEEN_ZEROS = 0xF0;
    private static final int[][] DC = {codes(false, false), codes(false, true)};
    private static final int[][] AC = {codes(true, false), codes(true, true)};

    /** The number of nonzero flags that a float holds exactly, when added to {@link BlockRow#ROUNDER}. */
    private static final int FLAGS_PER_FLOAT = 21;

    /** Bit masks of the nonzero AC coefficients, by component, group of 21 coefficients, and block. */
    private float[][][] flags = new float[0][][];

    private int[] words = new int[1 << 12];
    private int wordCount;
    private long pending;
    private int pendingBits;
    private byte[] bytes = new byte[0];
    private int byteCount;

    /** Codes one restart interval, and the marker that ends it. */
    void encode(BlockRow row, int marker) {
        float[][][] coefficients = row.coefficients;
        if (flags.length == 0) {
            flags = new float[coefficients.length][3][row.units];
        }
        for (int c = 0; c < coefficients.length; c++) {
            for (float[] third : flags[c]) {
                Arrays.fill(third, BlockRow.ROUNDER);
            }
            for (int k = 0; k < 63; k++) {
                flagNonzero(coefficients[c][k + 1], 0.5f * (1 << k % FLAGS_PER_FLOAT), flags[c][k / FLAGS_PER_FLOAT]);
            }
        }
        int[] lastDc = new int[3];
        for (int unit = 0; unit < row.units; unit++) {
            if (wordCount + coefficients.length * LONGEST_BLOCK + 2 > words.length) {
                words = Arrays.copyOf(words, 2 * words.length);
            }
            for (int c = 0; c < coefficients.length; c++) {
                int component = Math.max(0, c + 1 - row.lumaBlocks);
                int dc = integer(coefficients[c][0][unit]);
                put(DC[Math.min(component, 1)], 0, dc - lastDc[component]);
                lastDc[component] = dc;
                encodeAc(coefficients[c], unit, nonzero(flags[c], unit), AC[Math.min(component, 1)]);
            }
        }
        finish(marker);
    }

    void drainTo(OutputStream out) throws IOException {
        out.write(bytes, 0, byteCount);
        byteCount = 0;
    }

    /** Adds twice {@code half} where a value is not zero. It is done in floats, so that it vectorises. */
    private static void flagNonzero(float[] values, float half, float[] flags) {
        for (int i = 0; i < flags.length; i++) {
            float size = Math.abs(values[i] - BlockRow.ROUNDER);
            flags[i] += half * (size + 1 - Math.abs(size - 1));
        }
    }

    private static long nonzero(float[][] flags, int block) {
        return bits(flags[0][block]) << 1
                | bits(flags[1][block]) << (1 + FLAGS_PER_FLOAT)
                | bits(flags[2][block]) << (1 + 2 * FLAGS_PER_FLOAT);
    }

    private static long bits(float flags) {
        return Float.floatToRawIntBits(flags) & ((1 << FLAGS_PER_FLOAT) - 1);
    }

    private static int integer(float rounded) {
        return (short) Float.floatToRawIntBits(rounded);
    }

    private void encodeAc(float[][] places, int block, long nonzero, int[] ac) {
        int previous = 0;
        for (; nonzero != 0; nonzero &= nonzero - 1) {
            int k = Long.numberOfTrailingZeros(nonzero);
            int run = k - previous - 1;
            for (; run > 15; run -= 16) {
                put(ac, SIXTEEN_ZEROS, 0);
            }
            put(ac, run << 4, integer(places[k][block]));
            previous = k;
        }
        if (previous < 63) {
            put(ac, END_OF_BLOCK, 0);
        }
    }

    /** Writes the code for the run and the value's size, then the value. It has no branch to mispredict. */
    private void put(int[] table, int run, int value) {
        int size = 32 - Integer.numberOfLeadingZeros(Math.abs(value));
        int entry = table[run | size];
        int length = (entry & 0xFF) + size;
        pending = pending << length | (entry >>> 8) << size | ((value + (value >> 31)) & ((1 << size) - 1));
        int count = pendingBits + length;
        pendingBits = count & 31;
        words[wordCount] = (int) (pending >>> pendingBits);
        wordCount += count >>> 5;
    }

    private void finish(int marker) {
        int length = 4 * wordCount + (pendingBits + 7) / 8;
        words[wordCount] = (int) ~(~pending << (32 - pendingBits));
        if (byteCount + 2 * length + 3 > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (byteCount + 2 * length + 3));
        }
        byteCount = stuff(words, length, bytes, byteCount);
        bytes[byteCount++] = -1;
        if (marker != OPEN_MARKER) {
            bytes[byteCount++] = (byte) marker;
        }
        wordCount = 0;
        pendingBits = 0;
    }

    /** Follows each 0xFF with a zero, so that it is not taken for a marker. */
    private static int stuff(int[] words, int length, byte[] out, int at) {
        for (int i = 0; i < length; i++) {
            byte value = (byte) (words[i >> 2] >> (24 - 8 * (i & 3)));
            out[at++] = value;
            if (value == -1) {
                out[at++] = 0;
            }
        }
        return at;
    }

    /** Returns for each symbol its code, shifted left by eight bits, and the code's length. */
    private static int[] codes(boolean ac, boolean chroma) {
        JPEGHuffmanTable table = HuffmanTable.standard(ac, chroma);
        short[] counts = table.getLengths();
        short[] symbols = table.getValues();
        int[] codes = new int[256];
        int code = 0;
        int index = 0;
        for (int length = 1; length <= counts.length; length++, code <<= 1) {
            for (int i = 0; i < counts[length - 1]; i++) {
                codes[symbols[index++]] = code++ << 8 | length;
            }
        }
        return codes;
    }
}
