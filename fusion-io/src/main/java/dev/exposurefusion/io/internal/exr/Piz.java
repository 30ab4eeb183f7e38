package dev.exposurefusion.io.internal.exr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.List;

/**
 * Decodes OpenEXR's PIZ compression. The 16-bit words that occur in a block are numbered densely, transformed with a Haar wavelet
 * channel by channel, and then Huffman-coded. Damage shows as an unchecked exception of a buffer or an index.
 */
final class Piz {
    private static final int WORDS = 1 << 16;

    /** With fewer distinct words than this, the wavelet works without wrapping around. */
    private static final int FEW = 1 << 14;

    private Piz() {}

    static byte[] decode(byte[] data, List<ExrHeader.Channel> channels, int width, int lines) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        byte[] bitmap = new byte[WORDS / 8];
        int first = in.getChar();
        int last = in.getChar();
        if (first <= last) {
            in.get(bitmap, first, last - first + 1);
        }
        bitmap[0] |= 1; // Zero always counts as present.
        int[] present = BitSet.valueOf(bitmap).stream().toArray();
        int pixelWords = channels.stream().mapToInt(ExrHeader.Channel::bytes).sum() / 2;
        int length = in.getInt();
        char[] words = PizHuffman.decode(
                in.slice(in.position(), length).order(ByteOrder.LITTLE_ENDIAN), pixelWords * width * lines);
        ByteBuffer out = ByteBuffer.allocate(2 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        int before = 0;
        for (ExrHeader.Channel channel : channels) {
            int parts = channel.bytes() / 2;
            int start = before * width * lines;
            for (int part = 0; part < parts; part++) {
                undoWavelet(words, start + part, width, lines, parts, present.length <= FEW);
            }
            for (int y = 0, i = start; y < lines; y++) {
                out.position(2 * (y * pixelWords + before) * width);
                for (int x = 0; x < parts * width; x++) {
                    out.putChar((char) present[words[i++]]);
                }
            }
            before += parts;
        }
        return out.array();
    }

    /** Works from the coarsest level to the finest, on squares of four words; a last odd row or column has pairs. */
    private static void undoWavelet(char[] words, int start, int width, int height, int stride, boolean few) {
        for (int step = Integer.highestOneBit(Math.min(width, height)) / 2; step >= 1; step /= 2) {
            int right = step * stride;
            int below = right * width;
            for (int y = 0; y + step <= height; y += 2 * step) {
                for (int x = 0; x + step <= width; x += 2 * step) {
                    int at = start + (y * width + x) * stride;
                    boolean wide = x + 2 * step <= width;
                    boolean tall = y + 2 * step <= height;
                    if (tall) {
                        undoPair(words, at, at + below, few);
                    }
                    if (tall && wide) {
                        undoPair(words, at + right, at + right + below, few);
                        undoPair(words, at + below, at + right + below, few);
                    }
                    if (wide) {
                        undoPair(words, at, at + right, few);
                    }
                }
            }
        }
    }

    /** Replaces a mean and a difference by the two words that they were taken from. */
    private static void undoPair(char[] words, int first, int second, boolean few) {
        int difference = few ? (short) words[second] : words[second];
        int smaller = words[first] - (difference >> 1);
        words[first] = (char) (smaller + difference - (few ? 0 : WORDS / 2));
        words[second] = (char) smaller;
    }
}
