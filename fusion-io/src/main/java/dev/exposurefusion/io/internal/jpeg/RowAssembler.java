package dev.exposurefusion.io.internal.jpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Turns rows that are held as an array for each column within a unit into plain rows of bytes. For one thread. */
final class RowAssembler {
    /** By red, green and blue: JFIF's multipliers of Cb and Cr in 16-bit fixed point. */
    private static final int[][] CHROMA = {{0, 91881}, {-22554, -46802}, {116130, 0}};

    private final int width;
    private final int[] packed;
    private final int[] words;
    private final byte[] bytes;
    private final IntBuffer view;

    RowAssembler(JpegStream stream, int reduction) {
        width = stream.width / reduction;
        packed = new int[stream.units()];
        words = new int[2 * stream.across * stream.units()];
        bytes = new byte[4 * words.length];
        view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    /** Writes red, green or blue from Y, Cb and Cr. */
    void convert(int[][][] components, int channel, byte[] out) {
        assemble(components[0], components[1], components[2], CHROMA[channel][0], CHROMA[channel][1], out);
    }

    void copy(int[][] columns, byte[] out) {
        assemble(columns, columns, columns, 0, 0, out);
    }

    /** Only the interleaving cannot be vectorised, so it moves four samples at a time. */
    private void assemble(int[][] luma, int[][] cb, int[][] cr, int ofCb, int ofCr, byte[] out) {
        int columns = luma.length;
        for (int x = 0; x < columns; x++) {
            shiftIn(luma[x], cb[x], cr[x], ofCb, ofCr, 0x8000 - 128 * (ofCb + ofCr), packed);
            if (columns % 4 != 0) {
                for (int i = 0; i < packed.length; i++) {
                    bytes[i * columns + x] = (byte) (packed[i] >> 24);
                }
            } else if (x % 4 == 3) {
                interleave(packed, words, x / 4, columns / 4);
            }
        }
        if (columns % 4 == 0) {
            view.put(0, words);
        }
        System.arraycopy(bytes, 0, out, 0, width);
    }

    /** Moves each word down by a byte, and puts a clipped sample on top. */
    private static void shiftIn(int[] luma, int[] cb, int[] cr, int ofCb, int ofCr, int offset, int[] packed) {
        for (int i = 0; i < packed.length; i++) {
            int value = luma[i] + ((cb[i] * ofCb + cr[i] * ofCr + offset) >> 16);
            packed[i] = packed[i] >>> 8 | (Math.abs(value) - Math.abs(value - 255) + 255) << 23;
        }
    }

    private static void interleave(int[] in, int[] out, int at, int step) {
        for (int i = 0; i < in.length; i++, at += step) {
            out[at] = in[i];
        }
    }
}
