package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.filter.Filters;

/** Finds the pixels of a frame that are brighter than all around them. It reads every pixel, so it works on bytes. */
final class Peaks {
    /** A peak is compared with the pixels this far away on its four sides. */
    static final int CORE = 2;

    /** In 8-bit steps of the sum of the channels. */
    private static final int LEAST_HEIGHT = 25;

    private Peaks() {}

    interface Visitor {
        void visit(int x, int y);
    }

    static void find(Image frame, int top, int bottom, Visitor visitor) {
        byte[][] channels = new byte[frame.channels()][frame.width()];
        int[][] sums = new int[2 * CORE + 1][frame.width()];
        for (int y = top - CORE; y < bottom + CORE; y++) {
            for (int c = 0; c < channels.length; c++) {
                frame.readRow(c, Filters.mirror(y, frame.height()), channels[c]);
            }
            int[] below = sums[0];
            System.arraycopy(sums, 1, sums, 0, 2 * CORE);
            sums[2 * CORE] = below;
            sum(channels[0], channels[channels.length / 2], channels[channels.length - 1], below);
            int[] row = sums[CORE];
            int x = y < top + CORE ? -1 : next(sums[0], row, below, CORE);
            for (; x >= 0; x = next(sums[0], row, below, x + 1)) {
                if (row[x] >= sums[CORE - 1][x] && row[x] > sums[CORE + 1][x]) {
                    visitor.visit(x, y - CORE);
                }
            }
        }
    }

    /** Returns how far one channel of a pixel rises above the highest of the four around it. */
    static float height(Image image, int c, int x, int y) {
        return Samples.at(image, c, x, y)
                - Math.max(
                        Math.max(Samples.at(image, c, x - CORE, y), Samples.at(image, c, x + CORE, y)),
                        Math.max(Samples.at(image, c, x, y - CORE), Samples.at(image, c, x, y + CORE)));
    }

    private static void sum(byte[] red, byte[] green, byte[] blue, int[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (red[x] & 0xFF) + (green[x] & 0xFF) + (blue[x] & 0xFF);
        }
    }

    private static int next(int[] above, int[] row, int[] below, int from) {
        for (int x = from; x < row.length - CORE; x++) {
            int lowered = row[x] - LEAST_HEIGHT;
            // One test of two signs, for branches on texture cannot be predicted.
            if (((lowered - above[x]) | (lowered - below[x])) >= 0
                    && ((lowered - row[x - CORE]) | (lowered - row[x + CORE])) >= 0
                    && row[x] >= row[x - 1]
                    && row[x] > row[x + 1]) {
                return x;
            }
        }
        return -1;
    }
}
