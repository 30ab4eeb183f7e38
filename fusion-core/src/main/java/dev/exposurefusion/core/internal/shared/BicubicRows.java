package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.filter.Mismatch;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes successive rows of a warped frame with Keys' cubic, in two passes that vectorise. This class gathers the taps, and a
 * subclass weights them. Not thread-safe.
 *
 * <p>A row of the result is a straight line through the frame. The first pass interpolates down each column to that line, and the
 * second along it. In both, the integer part of the offset is the same for long runs of pixels, so the four taps are gathered by
 * copying runs. The first pass reuses three taps from the previous row. A flow field curves the line, which only makes the runs
 * shorter.
 */
public abstract class BicubicRows {
    static final int TAPS = 4;

    /** Each tap's weight, as the coefficients of a cubic in the offset's fraction, with a = -0.5. */
    static final float[][] KEYS = {{0, -0.5f, 1, -0.5f}, {1, 0, -2.5f, 1.5f}, {0, 0.5f, 2, -1.5f}, {0, 0, -0.5f, 0.5f}};

    /** The same with a = -0.75, for warps with a flow field. It keeps more fine texture, which would otherwise soften unevenly. */
    static final float[][] SHARP_KEYS = {
        {0, -0.75f, 1.5f, -0.75f}, {1, 0, -2.25f, 1.25f}, {0, 0.75f, 1.5f, -1.25f}, {0, 0, -0.75f, 0.75f}
    };

    final Image frame;

    /** The channels that are warped. */
    final int[] channels;

    final TapOffsets down;
    final TapOffsets along;
    private final double[] m;
    private final @Nullable Offsets flow;
    private final float[] lastWhole;
    private int y;

    /** Adds to the offsets of a transform. */
    public interface Offsets {
        /**
         * Gives a row's offsets: horizontal ones along the result, and vertical ones along the frame.
         *
         * @param slope the slope of the line through the frame that this row would follow without them
         */
        void add(int y, double slope, Polyline across, Polyline down);
    }

    /** The homography takes the result's pixels to the frame's. Each {@code group} of neighbouring pixels shares one offset. */
    BicubicRows(Image frame, int[] channels, double[] toFrame, @Nullable Offsets flow, int width, int group) {
        this.channels = channels;
        this.frame = frame;
        this.flow = flow;
        m = toFrame;
        down = new TapOffsets(frame.width(), group, flow != null);
        along = new TapOffsets(width, group, flow != null);
        lastWhole = new float[down.whole.length];
        Arrays.fill(lastWhole, Float.NaN);
    }

    public static int[] allChannels(Image frame) {
        return IntStream.range(0, frame.channels()).toArray();
    }

    /** Writes a row. Rows must be asked for in order, from any first one. */
    public final void write(int y, Image.Builder picture) {
        this.y = y;
        double u = m[1] * y + m[2];
        double v = m[4] * y + m[5];
        double w = m[7] * y + 1;
        double slope = (m[3] * w - m[6] * v) / (m[0] * w - m[6] * u);
        if (flow != null) {
            Polyline across = new Polyline(along);
            Polyline downwards = new Polyline(down);
            flow.add(y, slope, across, downwards);
            across.finish();
            downwards.finish();
        }
        if (down.place((float) ((v - slope * u) / w - y), (float) slope, 0, 0)) {
            findWeights(down);
        }
        if (along.place((float) (u / w), (float) (m[0] / w - 1), (float) (-m[6] / w), (float) (m[6] / w))) {
            findWeights(along);
        }
        for (int run = 0; run < down.runs; run++) {
            gatherRun(down.starts[run], down.starts[run + 1]);
        }
        System.arraycopy(down.whole, 0, lastWhole, 0, lastWhole.length);
        for (int c : channels) {
            interpolate(c, y, picture);
        }
    }

    abstract void findWeights(TapOffsets pass);

    /** Reads some columns of a row of the frame into a {@link #slot}. */
    abstract void read(int slot, int from, int to, int row);

    abstract void interpolate(int channel, int y, Image.Builder picture);

    /** Copies {@code count} samples of the first pass's line, from {@code source} on, to a tap of the second. */
    abstract void copy(int source, int tap, int at, int count);

    /** Fills a range of a second-pass tap with one sample of the line. */
    abstract void repeat(int source, int tap, int from, int to);

    /** Returns where a tap of the first pass is kept. */
    final int slot(int tap) {
        return (y + tap) % TAPS;
    }

    final void gatherAlong() {
        int length = frame.width();
        for (int run = 0; run < along.runs; run++) {
            int from = along.group * along.starts[run];
            int to = along.group * along.starts[run + 1];
            for (int tap = 0; tap < TAPS; tap++) {
                int offset = (int) along.whole[along.starts[run]] + tap - 1;
                int first = Math.min(Math.max(from, -offset), to);
                int last = Math.max(Math.min(to, length - offset), first);
                if (first < last) {
                    copy(first + offset, tap, first, last - first);
                }
                if (last - first < to - from) {
                    repeat(0, tap, from, first);
                    repeat(length - 1, tap, last, to);
                }
            }
        }
    }

    private void gatherRun(int start, int end) {
        float[] whole = down.whole;
        int row = y + (int) whole[start];
        // The last tap is always new. The others are stale where the offset has changed since the last row.
        gather(TAPS - 1, start, end, row);
        for (int from = start, to; from < end; from = to) {
            int same = Mismatch.of(whole, from, lastWhole, from, end - from);
            if (same < 0) {
                return;
            }
            from += same;
            to = from + 1;
            while (to < end && lastWhole[to] != whole[to]) {
                to++;
            }
            for (int tap = 0; tap < TAPS - 1; tap++) {
                gather(tap, from, to, row);
            }
        }
    }

    private void gather(int tap, int from, int to, int row) {
        read(
                slot(tap),
                down.group * from,
                Math.min(down.group * to, frame.width()),
                Math.min(Math.max(row + tap - 1, 0), frame.height() - 1));
    }
}
