package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.LEAST_PEAK;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Mismatch;
import dev.exposurefusion.core.filter.PackedBytes;

/**
 * Finds the pixels of a frame that are brighter than all around them. It reads every pixel, so it works on words of four
 * bytes, in loops that vectorise. A row of sums is two arrays, of the even and the odd pixels, with two sums in each word.
 */
final class Peaks {
    /** A peak is compared with the pixels this far away on its four sides. */
    static final int CORE = 2;

    private final Image frame;
    private final PackedBytes row;
    private final int[] marks;
    private final int[] zeros;
    private final int[][][] sums;

    private Peaks(Image frame) {
        this.frame = frame;
        row = new PackedBytes(frame.width());
        marks = new int[row.words.length];
        zeros = new int[marks.length];
        sums = new int[2 * CORE + 1][2][marks.length];
    }

    interface Visitor {
        void visit(int x, int y);
    }

    static void find(Image frame, int top, int bottom, Visitor visitor) {
        Peaks peaks = new Peaks(frame);
        for (int y = top - CORE; y < bottom + CORE; y++) {
            peaks.read(Filters.mirror(y, frame.height()));
            if (y >= top + CORE) {
                peaks.visitMiddleRow(y - CORE, visitor);
            }
        }
    }

    /** Returns how far one channel of a pixel rises above the highest of the four around it. */
    static float height(Image image, int c, int x, int y) {
        return ClampedSamples.at(image, c, x, y)
                - Math.max(
                        Math.max(ClampedSamples.at(image, c, x - CORE, y), ClampedSamples.at(image, c, x + CORE, y)),
                        Math.max(ClampedSamples.at(image, c, x, y - CORE), ClampedSamples.at(image, c, x, y + CORE)));
    }

    private void read(int y) {
        int[][] newest = sums[0];
        System.arraycopy(sums, 1, sums, 0, 2 * CORE);
        sums[2 * CORE] = newest;
        for (int c = 0; c < 3; c++) {
            frame.readRow(Math.min(c, frame.channels() - 1), y, row.bytes);
            row.fromBytes();
            for (int odd = 0; odd < 2; odd++) {
                PackedBytes.addPairs(c == 0 ? zeros : newest[odd], row.words, Byte.SIZE * odd, newest[odd]);
            }
        }
    }

    private void visitMiddleRow(int y, Visitor visitor) {
        for (int odd = 0; odd < 2; odd++) {
            markRises(odd == 0 ? zeros : marks, sums[0][odd], sums[CORE][odd], sums[2 * CORE][odd], marks);
        }
        for (int word = nextMarked(0); word >= 0; word = nextMarked(word + 1)) {
            for (int left = marks[word]; left != 0; left &= left - 1) {
                int bit = Integer.numberOfTrailingZeros(left);
                int x = 4 * word + (bit >> 4 << 1) + (bit & 1);
                if (x >= CORE && x < frame.width() - CORE && isPeak(x)) {
                    visitor.visit(x, y);
                }
            }
        }
    }

    private int nextMarked(int from) {
        int skipped = Mismatch.of(marks, from, zeros, from, marks.length - from);
        return skipped < 0 ? -1 : from + skipped;
    }

    private boolean isPeak(int x) {
        int own = sum(CORE, x);
        return own - LEAST_PEAK >= Math.max(sum(CORE, x - CORE), sum(CORE, x + CORE))
                && own >= Math.max(sum(CORE, x - 1), sum(CORE - 1, x))
                && own > Math.max(sum(CORE, x + 1), sum(CORE + 1, x));
    }

    private int sum(int row, int x) {
        return (char) (sums[row][x & 1][x >> 2] >>> ((x & 2) << 3));
    }

    /** Each sum's top bit survives both subtractions if the sum exceeds those above and below it by enough. Earlier marks shift down one bit. */
    private static void markRises(int[] before, int[] above, int[] row, int[] below, int[] out) {
        for (int i = 0; i < out.length; i++) {
            int lowered = row[i] + (0x8000 - LEAST_PEAK) * PackedBytes.BOTH;
            out[i] = before[i] >>> 1 | ((lowered - above[i]) & (lowered - below[i]) & 0x80008000);
        }
    }
}
