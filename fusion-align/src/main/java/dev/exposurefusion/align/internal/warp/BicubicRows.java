package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.Mismatch;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Computes successive rows of a warped frame with Keys' cubic (a = -0.5), in two passes that vectorise. One thread's.
 *
 * <p>A row of the result is a straight line through the frame. The first pass interpolates down each column to that
 * line, and the second along it. In both, the whole part of the offset is the same for long runs of pixels, so the four
 * taps are gathered by copying runs. Three of the first pass's taps are those of the row before. A field bends the
 * line, which only makes the runs shorter.
 */
final class BicubicRows {
    private static final int TAPS = 4;

    /** Each tap's weight, as the coefficients of a cubic in the offset's fraction. */
    private static final float[][] KEYS = {
        {0, -0.5f, 1, -0.5f}, {1, 0, -2.5f, 1.5f}, {0, 0.5f, 2, -1.5f}, {0, 0, -0.5f, 0.5f}
    };

    /** The same with a = -0.75. It keeps more of the finest texture, which a bent frame would lose in patches. */
    private static final float[][] CRISP_KEYS = {
        {0, -0.75f, 1.5f, -0.75f}, {1, 0, -2.25f, 1.25f}, {0, 0.75f, 1.5f, -1.25f}, {0, 0, -0.75f, 0.75f}
    };

    /** Adding and subtracting this rounds a float to a whole number, in a loop that vectorises. */
    private static final float ROUNDER = 0x1.8p23f;

    private final Image frame;
    private final double[] m;

    /** The frame's channels, then its mask if it has one. */
    private final int planes;

    /** For each plane, the four samples of each column that are nearest the line. */
    private final float[][][] columnTaps;

    private final float[][] rowTaps;
    private final float[] ramp;
    private final float[] line;
    private final float[] out;
    private final Pass down;
    private final Pass along;
    private final float[] lastWhole;
    private final @Nullable Bend bend;

    /** Rows must be asked for in order, from any first one. The transform takes the result's pixels to the frame's. */
    BicubicRows(Image frame, Transform toFrame, @Nullable Bend bend, int width) {
        this.bend = bend;
        this.frame = frame;
        this.m = toFrame.toArray();
        planes = frame.channels() + (frame.mask().isPresent() ? 1 : 0);
        columnTaps = new float[planes][TAPS][frame.width()];
        rowTaps = new float[TAPS][width];
        ramp = counting(Math.max(width, frame.width()));
        line = new float[frame.width()];
        out = new float[width];
        down = new Pass(frame.width(), bend != null);
        along = new Pass(width, bend != null);
        lastWhole = new float[frame.width()];
        Arrays.fill(lastWhole, Float.NaN);
    }

    private static float[] counting(int length) {
        float[] numbers = new float[length];
        for (int i = 0; i < length; i++) {
            numbers[i] = i;
        }
        return numbers;
    }

    void moveTo(int y) {
        double u = m[1] * y + m[2];
        double v = m[4] * y + m[5];
        double w = m[7] * y + 1;
        double slope = (m[3] * w - m[6] * v) / (m[0] * w - m[6] * u);
        float[][] offsets = {
            {(float) ((v - slope * u) / w - y), (float) slope, 0, 0},
            {(float) (u / w), (float) (m[0] / w - 1), (float) (-m[6] / w), (float) (m[6] / w)}
        };
        if (bend != null) {
            bend.offsets(y, slope, ramp, along.bent, down.bent);
        }
        // One call in a loop, because each further copy of these kernels costs the compiler more than they take to run.
        for (int i = 0; i < offsets.length; i++) {
            (i == 0 ? down : along).place(ramp, offsets[i]);
        }

        for (float[][] taps : columnTaps) {
            float[] oldest = taps[0];
            System.arraycopy(taps, 1, taps, 0, TAPS - 1);
            taps[TAPS - 1] = oldest;
        }
        for (int run = 0; run < down.runs; run++) {
            gatherRun(down.starts[run], down.starts[run + 1], y);
        }
        System.arraycopy(down.whole, 0, lastWhole, 0, lastWhole.length);
    }

    private void gatherRun(int x, int end, int y) {
        float[] whole = down.whole;
        int row = y + (int) whole[x];
        // The last tap is always new. The others are stale where the offset has changed since the last row.
        gather(TAPS - 1, x, end, row);
        for (int from = x, to = x; from < end; from = to) {
            int same = Mismatch.of(whole, from, lastWhole, from, end - from);
            from = same < 0 ? end : from + same;
            to = from;
            while (to < end && lastWhole[to] != whole[to]) {
                to++;
            }
            to = Math.min(end, Math.max(to, from + 1));
            for (int tap = 0; tap < TAPS - 1; tap++) {
                gather(tap, from, to, row);
            }
        }
    }

    /** Returns a channel of the row, in an array that the next call reuses. */
    float[] channel(int channel) {
        down.interpolate(columnTaps[channel], line);
        gatherAlong();
        along.interpolate(rowTaps, out);
        return out;
    }

    /** Returns the least opacity under each pixel's taps, so that no hidden colour bleeds into a pixel that counts. */
    float[] opacity() {
        least(columnTaps[planes - 1], line);
        gatherAlong();
        least(rowTaps, out);
        return out;
    }

    private void gather(int tap, int from, int to, int row) {
        if (from == to) {
            return;
        }
        int y = Math.min(Math.max(row + tap - 1, 0), frame.height() - 1);
        for (int c = 0; c < frame.channels(); c++) {
            frame.readSamples(c, from, y, to - from, columnTaps[c][tap], from);
            if (frame.sampleType() == SampleType.FLOAT32) {
                makeFinite(columnTaps[c][tap], from, to);
            }
        }
        if (planes > frame.channels()) {
            frame.mask().orElseThrow().readSamples(0, from, y, to - from, columnTaps[planes - 1][tap], from);
        }
    }

    /** One bad sample would otherwise spoil sixteen. */
    private static void makeFinite(float[] samples, int from, int to) {
        for (int x = from; x < to; x++) {
            if (!Float.isFinite(samples[x])) {
                samples[x] = samples[x] > 0 ? 1 : 0;
            }
        }
    }

    private void gatherAlong() {
        for (int run = 0; run < along.runs; run++) {
            int from = along.starts[run];
            int to = along.starts[run + 1];
            for (int tap = 0; tap < TAPS; tap++) {
                int offset = (int) along.whole[from] + tap - 1;
                int first = Math.min(Math.max(from, -offset), to);
                int last = Math.max(Math.min(to, line.length - offset), first);
                if (first < last) {
                    System.arraycopy(line, first + offset, rowTaps[tap], first, last - first);
                }
                if (last - first < to - from) {
                    Arrays.fill(rowTaps[tap], from, first, line[0]);
                    Arrays.fill(rowTaps[tap], last, to, line[line.length - 1]);
                }
            }
        }
    }

    private static void least(float[][] taps, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.min(Math.min(taps[0][x], taps[1][x]), Math.min(taps[2][x], taps[3][x]));
        }
    }

    /** The offsets and weights of one pass, for one row. */
    private static final class Pass {
        final float[] whole;
        final int[] starts;
        int runs;
        private float[] placed = {};
        private final float[] fraction;
        private final float[][] weights;

        /** What a field adds to each offset; empty without one. */
        final float[] bent;

        Pass(int length, boolean bends) {
            bent = new float[bends ? length : 0];
            whole = new float[length];
            starts = new int[length + 1];
            fraction = new float[length];
            weights = new float[TAPS][length];
        }

        /** Sets the offset of pixel x to (a + b x + c x^2) / (1 + d x). */
        void place(float[] ramp, float[] abcd) {
            if (bent.length == 0 && Arrays.equals(abcd, placed)) {
                return;
            }
            placed = abcd;
            offsets(ramp, abcd[0], abcd[1], abcd[2], abcd[3], fraction);
            if (bent.length > 0) {
                RowMath.add(fraction, bent, fraction);
            }
            split(fraction, whole);
            for (int tap = 0; tap < TAPS; tap++) {
                float[] keys = (bent.length > 0 ? CRISP_KEYS : KEYS)[tap];
                cubic(fraction, keys[0], keys[1], keys[2], keys[3], weights[tap]);
            }
            runs = 0;
            while (starts[runs] < whole.length) {
                starts[runs + 1] = endOfRun(starts[runs]);
                runs++;
            }
        }

        private int endOfRun(int start) {
            int same = Mismatch.of(whole, start, whole, start + 1, whole.length - 1 - start);
            return same < 0 ? whole.length : start + same + 1;
        }

        void interpolate(float[][] taps, float[] out) {
            weigh(taps[0], weights[0], taps[1], weights[1], out);
            weighMore(taps[2], weights[2], taps[3], weights[3], out);
        }

        private static void offsets(float[] x, float a, float b, float c, float d, float[] out) {
            for (int i = 0; i < out.length; i++) {
                out[i] = (a + x[i] * (b + x[i] * c)) / (1 + x[i] * d);
            }
        }

        private static void split(float[] offset, float[] whole) {
            for (int i = 0; i < whole.length; i++) {
                whole[i] = offset[i] - 0.5f + ROUNDER - ROUNDER;
                offset[i] -= whole[i];
            }
        }

        private static void cubic(float[] t, float c0, float c1, float c2, float c3, float[] out) {
            for (int i = 0; i < out.length; i++) {
                out[i] = c0 + t[i] * (c1 + t[i] * (c2 + t[i] * c3));
            }
        }

        // Two taps at a time: a loop over all four is too long for HotSpot to vectorise.
        private static void weigh(float[] a, float[] weightA, float[] b, float[] weightB, float[] out) {
            for (int i = 0; i < out.length; i++) {
                out[i] = a[i] * weightA[i] + b[i] * weightB[i];
            }
        }

        private static void weighMore(float[] a, float[] weightA, float[] b, float[] weightB, float[] out) {
            for (int i = 0; i < out.length; i++) {
                out[i] += a[i] * weightA[i] + b[i] * weightB[i];
            }
        }
    }
}
