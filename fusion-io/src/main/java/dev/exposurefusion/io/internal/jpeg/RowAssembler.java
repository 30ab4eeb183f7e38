package dev.exposurefusion.io.internal.jpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Turns rows that are held as an array for each column within a unit into plain rows of bytes. For one thread. */
final class RowAssembler {
    /** By red, green and blue: JFIF's multipliers of Cb and Cr in 16-bit fixed point. */
    private static final int[][] CHROMA = {{0, 91881}, {-22554, -46802}, {116130, 0}};

    private final int width;
    private final int[][] colours;
    private final int[] packed;
    private final int[] words;
    private final byte[] bytes;
    private final IntBuffer view;

    RowAssembler(JpegStream stream, int reduction) {
        width = stream.width() / reduction;
        colours = new int[8 * stream.across / reduction][stream.units()];
        packed = new int[stream.units()];
        words = new int[2 * stream.across * stream.units()];
        bytes = new byte[4 * words.length];
        view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    /** Writes red, green or blue from Y, Cb and Cr. */
    void convert(int[][][] components, int channel, byte[] out) {
        int cb = CHROMA[channel][0];
        int cr = CHROMA[channel][1];
        for (int x = 0; x < colours.length; x++) {
            int[] luma = components[0][x];
            RowArithmetic.combine(colours[x], luma, 1 << 16, components[1][x], cb, components[2][x], cr, luma, 0);
            RowArithmetic.toSamples(colours[x], 0x8000 - 128 * (cb + cr), 16);
        }
        copy(colours, out);
    }

    /** Only the interleaving cannot be vectorised, so it moves four samples at a time. */
    void copy(int[][] columns, byte[] out) {
        if (columns.length % 4 != 0) {
            for (int x = 0; x < width; x++) {
                out[x] = (byte) columns[x % columns.length][x / columns.length];
            }
            return;
        }
        for (int x = 0; x < columns.length; x += 4) {
            RowArithmetic.combine(
                    packed, columns[x], 1, columns[x + 1], 1 << 8, columns[x + 2], 1 << 16, columns[x + 3], 1 << 24);
            interleave(packed, words, x / 4, columns.length / 4);
        }
        view.put(0, words);
        System.arraycopy(bytes, 0, out, 0, width);
    }

    private static void interleave(int[] in, int[] out, int at, int step) {
        for (int i = 0; i < in.length; i++, at += step) {
            out[at] = in[i];
        }
    }
}
