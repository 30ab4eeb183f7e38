package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.ToneCurve;
import java.util.Arrays;

/** What a frame would look like if it showed the same things as its guide, which is another exposure. */
final class Prediction {
    /** How far noise and compression may have moved a sample of the guide, in 8-bit steps. */
    private static final int NOISE = 2;

    /** Beyond these steps, a sample of the guide says only that the light was at least or at most so strong. */
    private static final int BLACK = 5;

    static final int WHITE = 242;
    private static final float TRUSTED = WHITE / 255f;

    /** The share of a pixel's chroma by which a channel may miss its curve; and the same once a channel has clipped. */
    private static final float COLOUR = 0.15f;

    private static final float CLIPPED_COLOUR = 0.4f;

    /** More than two samples can differ by. */
    private static final float ANY_EXCESS = 2;

    private static final int SAMPLES_A_SIDE = 128;
    private static final int ROUNDS = 3;

    /** How many channels the two share. */
    final int channels;

    private final ToneCurve[] curves;

    /** By channel and the guide's 8-bit sample: the frame's expected sample, and the least and most that it may be. */
    private final float[] expected = new float[3 * 256];

    private final float[] least = new float[3 * 256];
    private final float[] most = new float[3 * 256];

    /** Matches histograms, then again without the samples that disagree, since moving things change a histogram. */
    Prediction(Pair glances) {
        channels = glances.channels;
        curves = new ToneCurve[channels];
        int[] places = glances.lattice(SAMPLES_A_SIDE);
        float[] disagreement = new float[places.length];
        float limit = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int c = 0; c < channels; c++) {
                curves[c] = match(glances.guide[c], glances.frame[c], places, disagreement, limit);
            }
            tabulate();
            if (round < ROUNDS - 1 && places.length > 0) {
                measure(glances, places, disagreement);
                limit = 0.06f + 3 * Ranks.select(disagreement.clone(), places.length, (places.length - 1) / 2);
            }
        }
    }

    private static ToneCurve match(byte[] guide, byte[] frame, int[] places, float[] disagreement, float limit) {
        HistogramMatch histograms = new HistogramMatch();
        for (int i = 0; i < places.length; i++) {
            if (disagreement[i] <= limit) {
                histograms.add(guide[places[i]], frame[places[i]]);
            }
        }
        return histograms.prediction();
    }

    private void measure(Pair glances, int[] places, float[] disagreement) {
        float[] excess = new float[3];
        for (int i = 0; i < places.length; i++) {
            Arrays.fill(excess, 0);
            addExcess(glances, places[i], excess);
            disagreement[i] = largest(excess);
        }
    }

    /** Returns the greatest magnitude of the sums of {@link #addExcess}. */
    static float largest(float[] sums) {
        return Math.max(Math.abs(sums[0]), Math.max(Math.abs(sums[1]), Math.abs(sums[2])));
    }

    /** Returns how far a sample has gone from the last trusted tone towards white, 0 to 1. */
    static float clipping(float inGuide) {
        return inGuide > TRUSTED ? Math.min((inGuide - TRUSTED) / (1 - TRUSTED), 1) : 0;
    }

    /**
     * Returns the frame's sample that this sample of the guide predicts. Near white the curves are steep and would turn
     * noise into specks of colour, so there all channels follow the pixel's mean {@link #clipping}.
     */
    float expected(int channel, float inGuide, float clipping) {
        return trusted(curves[channel], inGuide) + clipping * rise(channel);
    }

    /** Does the same for a row. */
    void expected(int channel, float[] inGuide, float[] clipping, int length, float[] out) {
        ToneCurve curve = curves[channel];
        float rise = rise(channel);
        for (int x = 0; x < length; x++) {
            out[x] = trusted(curve, inGuide[x]) + clipping[x] * rise;
        }
    }

    float expected(int channel, byte inGuide) {
        return expected[256 * channel + (inGuide & 0xFF)];
    }

    private static float trusted(ToneCurve curve, float inGuide) {
        return curve.apply(inGuide < TRUSTED ? inGuide : TRUSTED);
    }

    private float rise(int channel) {
        return expected[256 * channel + 255] - expected[256 * channel + WHITE];
    }

    /**
     * Adds to three sums by how much each channel of a pixel of the frame lies above, or below, all that the guide's
     * pixel allows. Cameras mix their channels, so strong colours are allowed more, and a clipped channel unsettles the
     * others.
     */
    void addExcess(Pair glances, int pixel, float[] sums) {
        float red = excess(glances, 0, pixel);
        float green = excess(glances, 1, pixel);
        float blue = excess(glances, 2, pixel);
        if (Math.abs(red) + Math.abs(green) + Math.abs(blue) > 0) {
            boolean clipped = Pair.isClipped(glances.guide, pixel);
            float allowance = chroma(glances, pixel)
                    * (clipped || Pair.isClipped(glances.frame, pixel) ? CLIPPED_COLOUR : COLOUR);
            float above = clipped ? ANY_EXCESS : allowance;
            sums[0] += outside(red, -allowance, above);
            sums[1] += outside(green, -allowance, above);
            sums[2] += outside(blue, -allowance, above);
        }
    }

    private float excess(Pair glances, int channel, int pixel) {
        int at = 256 * channel + (glances.guide[channel][pixel] & 0xFF);
        return outside((glances.frame[channel][pixel] & 0xFF) * (1 / 255f), least[at], most[at]);
    }

    private float chroma(Pair glances, int pixel) {
        float red = expected(0, glances.guide[0][pixel]);
        float green = expected(1, glances.guide[1][pixel]);
        float blue = expected(2, glances.guide[2][pixel]);
        return (Math.abs(red - green) + Math.abs(green - blue) + Math.abs(blue - red)) / 2;
    }

    /** It has no branch, for one on noise cannot be predicted. */
    private static float outside(float value, float low, float high) {
        float over = value - high;
        float under = value - low;
        return 0.5f * ((over + Math.abs(over)) + (under - Math.abs(under)));
    }

    private void tabulate() {
        for (int i = 0; i < expected.length; i++) {
            ToneCurve curve = curves[Math.min(i / 256, channels - 1)];
            int code = i % 256;
            expected[i] = curve.apply(code / 255f);
            least[i] = code > BLACK ? curve.apply((Math.min(code, WHITE) - NOISE) / 255f) : 0;
            most[i] = code >= WHITE ? 1 : curve.apply((Math.max(code, BLACK) + NOISE) / 255f);
        }
    }
}
