package dev.exposurefusion.core.internal.shared;

import static dev.exposurefusion.core.filter.PackedBytes.BOTH;
import static dev.exposurefusion.core.filter.PackedBytes.PAIR;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.ImageAccess;
import dev.exposurefusion.core.filter.PackedBytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Warps an 8-bit frame in integers, about twice as fast as in floats. Four pixels are packed in an int, and share one offset. */
public final class BicubicBytes extends BicubicRows {
    /** The largest change of the offset from one pixel to the next: a rotation of 2.3 degrees, and an error of 0.06 px. */
    public static final double STEEPEST = 0.04;

    /** The sum of the weights, and the number of steps in a fraction. Two weighted sums then fit in one int. */
    private static final int ONE = 128;

    /** A sum's initial value. It rounds, and adds 64 levels so that a negative sum does not borrow from its neighbour. */
    private static final int START = (64 * ONE + ONE / 2) * BOTH;

    /** Indexed by side and fraction. The low byte is the inner tap's weight, and the next is the negated weight of the outer tap. */
    private static final int[][] WEIGHTS = weights(KEYS);

    private static final int[][] SHARP_WEIGHTS = weights(SHARP_KEYS);

    private final PackedBytes[][] columnTaps;
    private final PackedBytes[] rowTaps = new PackedBytes[TAPS];
    private final Pass columns;
    private final Pass row;
    private final int[][] table;

    public BicubicBytes(Image frame, double[] toFrame, @Nullable Offsets flow, int width) {
        super(frame, allChannels(frame), toFrame, flow, width, 4);
        columnTaps = new PackedBytes[frame.channels()][TAPS];
        for (int tap = 0; tap < TAPS; tap++) {
            for (PackedBytes[] taps : columnTaps) {
                taps[tap] = new PackedBytes(frame.width());
            }
            rowTaps[tap] = new PackedBytes(width);
        }
        columns = new Pass(frame.width());
        row = new Pass(width);
        table = flow == null ? WEIGHTS : SHARP_WEIGHTS;
    }

    @Override
    void findWeights(TapOffsets pass) {
        int[][] weights = (pass == down ? columns : row).weights;
        lookUp(pass.fraction, table[0], table[1], weights[0], weights[1]);
    }

    @Override
    void read(int slot, int from, int to, int y) {
        for (int c = 0; c < columnTaps.length; c++) {
            ImageAccess.get().readSamples(frame, c, from, y, to - from, columnTaps[c][slot].bytes, from);
        }
    }

    @Override
    void interpolate(int channel, int y, Image.Builder picture) {
        PackedBytes[] taps = columnTaps[channel];
        columns.interpolate(taps[slot(0)], taps[slot(1)], taps[slot(2)], taps[slot(3)]);
        gatherAlong();
        picture.setRow(channel, y, row.interpolate(rowTaps[0], rowTaps[1], rowTaps[2], rowTaps[3]));
    }

    @Override
    void copy(int source, int tap, int at, int count) {
        System.arraycopy(columns.out.bytes, source, rowTaps[tap].bytes, at, count);
    }

    @Override
    void repeat(int source, int tap, int from, int to) {
        Arrays.fill(rowTaps[tap].bytes, from, to, columns.out.bytes[source]);
    }

    private static void lookUp(float[] fractions, int[] firstTable, int[] lastTable, int[] first, int[] last) {
        for (int i = 0; i < fractions.length; i++) {
            int step = Float.floatToRawIntBits(fractions[i] * ONE + TapOffsets.ROUNDER) & 255;
            first[i] = firstTable[step];
            last[i] = lastTable[step];
        }
    }

    private static int[][] weights(float[][] keys) {
        int[][] table = new int[2][256];
        for (int step = 0; step <= ONE; step++) {
            float t = (float) step / ONE;
            int[] w = new int[TAPS];
            for (int tap = 0; tap < TAPS; tap++) {
                float[] k = keys[tap];
                w[tap] = Math.round(ONE * (k[0] + t * (k[1] + t * (k[2] + t * k[3]))));
            }
            w[t < 0.5f ? 1 : 2] += ONE - w[0] - w[1] - w[2] - w[3];
            table[0][step] = w[1] | (-w[0] << 8);
            table[1][step] = w[2] | (-w[3] << 8);
        }
        return table;
    }

    private static final class Pass {
        final PackedBytes out;
        final int[][] weights;
        private final int[] sums;

        Pass(int length) {
            out = new PackedBytes(length);
            sums = new int[out.words.length];
            weights = new int[2][sums.length];
            Arrays.fill(sums, START);
        }

        byte[] interpolate(PackedBytes... taps) {
            for (PackedBytes tap : taps) {
                tap.fromBytes();
            }
            for (int shift = 0; shift <= Byte.SIZE; shift += Byte.SIZE) {
                for (int side = 0; side < 2; side++) {
                    weigh(taps[1 + side].words, taps[3 * side].words, shift, weights[side], sums);
                }
                drain(sums, out.words);
            }
            return out.toBytes();
        }

        private static void weigh(int[] inner, int[] outer, int shift, int[] weights, int[] sums) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += ((inner[i] >>> shift) & PAIR) * (weights[i] & 255)
                        - ((outer[i] >>> shift) & PAIR) * (weights[i] >>> 8);
            }
        }

        /** Shifts the previous pair of results in each int down by a byte, and stores the new pair, clipped, in its place. */
        private static void drain(int[] sums, int[] out) {
            for (int i = 0; i < out.length; i++) {
                // After adding 512, bit 9 is set if a level is not negative, and bit 8 too if it is above white.
                int levels = ((sums[i] >>> 7) & (511 * BOTH)) + (512 - 64) * BOTH;
                int kept = (levels >>> 1) & (BOTH << 8);
                int white = levels & (BOTH << 8);
                int clipped = (levels | (white - (white >>> 8))) & (kept - (kept >>> 8));
                out[i] = ((out[i] >>> 8) & PAIR) | (clipped << 8);
                sums[i] = START;
            }
        }
    }
}
