package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Warps any frame, and its mask, with an offset for each pixel. */
public final class BicubicFloats extends BicubicRows {
    /** For each channel, and then the mask if there is one: the four samples of each column that are nearest the line. */
    private final float[][][] columnTaps;

    private final float[][] rowTaps;
    private final float[][] columnWeights;
    private final float[][] rowWeights;
    private final float[][] keys;
    private final float[] line;
    private final float[] out;
    private boolean overshoots = true;

    public BicubicFloats(Image frame, int[] channels, double[] toFrame, @Nullable Offsets flow, int width) {
        super(frame, channels, toFrame, flow, width, 1);
        columnTaps = new float[frame.channels() + (frame.mask().isPresent() ? 1 : 0)][TAPS][frame.width()];
        rowTaps = new float[TAPS][width];
        columnWeights = new float[TAPS][frame.width()];
        rowWeights = new float[TAPS][width];
        keys = flow == null ? KEYS : SHARP_KEYS;
        line = new float[frame.width()];
        out = new float[width];
    }

    /** Keeps each sample between its two neighbours. Otherwise a light of unbounded radiance would get a black ring. */
    void forbidOvershoot() {
        overshoots = false;
    }

    /** Returns the lowest opacity among each pixel's taps in the last row, so that masked colours never bleed into visible pixels. */
    public float[] opacity() {
        least(columnTaps[frame.channels()], line);
        gatherAlong();
        least(rowTaps, out);
        return out;
    }

    @Override
    void findWeights(TapOffsets pass) {
        for (int tap = 0; tap < TAPS; tap++) {
            float[] k = keys[tap];
            cubic(pass.fraction, k[0], k[1], k[2], k[3], (pass == down ? columnWeights : rowWeights)[tap]);
        }
    }

    @Override
    void read(int slot, int from, int to, int row) {
        for (int c : channels) {
            frame.readSamples(c, from, row, to - from, columnTaps[c][slot], from);
            if (frame.sampleType() == SampleType.FLOAT32) {
                makeFinite(columnTaps[c][slot], from, to);
            }
        }
        if (columnTaps.length > frame.channels()) {
            frame.mask().orElseThrow().readSamples(0, from, row, to - from, columnTaps[frame.channels()][slot], from);
        }
    }

    @Override
    void interpolate(int channel, int y, Image.Builder picture) {
        float[][] taps = columnTaps[channel];
        weigh(taps[slot(0)], columnWeights[0], taps[slot(1)], columnWeights[1], line);
        weighMore(taps[slot(2)], columnWeights[2], taps[slot(3)], columnWeights[3], line);
        limit(taps[slot(1)], taps[slot(2)], line);
        gatherAlong();
        weigh(rowTaps[0], rowWeights[0], rowTaps[1], rowWeights[1], out);
        weighMore(rowTaps[2], rowWeights[2], rowTaps[3], rowWeights[3], out);
        limit(rowTaps[1], rowTaps[2], out);
        picture.setRow(channel, y, out);
    }

    @Override
    void copy(int source, int tap, int at, int count) {
        System.arraycopy(line, source, rowTaps[tap], at, count);
    }

    @Override
    void repeat(int source, int tap, int from, int to) {
        Arrays.fill(rowTaps[tap], from, to, line[source]);
    }

    private void limit(float[] a, float[] b, float[] samples) {
        for (int x = 0; !overshoots && x < samples.length; x++) {
            samples[x] = Math.max(Math.min(a[x], b[x]), Math.min(samples[x], Math.max(a[x], b[x])));
        }
    }

    /** One NaN or infinite sample would otherwise spoil sixteen pixels. */
    private static void makeFinite(float[] samples, int from, int to) {
        for (int x = from; x < to; x++) {
            if (!Float.isFinite(samples[x])) {
                samples[x] = samples[x] > 0 ? 1 : 0;
            }
        }
    }

    private static void least(float[][] taps, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.min(Math.min(taps[0][x], taps[1][x]), Math.min(taps[2][x], taps[3][x]));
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
