package dev.exposurefusion.align;

import dev.exposurefusion.api.Image;
import java.util.Arrays;

/** What a frame would look like if it showed the same things as its guide, which is another exposure. */
final class Prediction {
    /** How far noise and compression may have moved a sample of the guide. */
    private static final float NOISE = 2f / 255;

    /** Beyond these, a sample of the guide says only that the light was at least or at most so strong. */
    private static final float BLACK = 0.02f;

    private static final float WHITE = 0.95f;

    /** The share of a pixel's chroma by which a channel may miss its curve; and the same once a channel has clipped. */
    private static final float COLOUR = 0.15f;

    private static final float CLIPPED_COLOUR = 0.4f;

    private static final int SAMPLES_A_SIDE = 200;
    private static final int ROUNDS = 3;

    final Image guide;
    final Image frame;
    private final ToneCurve[] curves;

    Prediction(Image guide, Image frame) {
        this.guide = guide;
        this.frame = frame;
        Channels from = guideChannels();
        Channels to = frameChannels();
        int columns = Math.min(SAMPLES_A_SIDE, frame.width());
        int rows = Math.min(SAMPLES_A_SIDE, frame.height());
        float[][] guideSamples = new float[from.count][columns * rows];
        float[][] frameSamples = new float[from.count][columns * rows];
        int count = 0;
        for (int j = 0; j < rows; j++) {
            int y = (int) ((j + 0.5) * frame.height() / rows);
            for (int i = 0; i < columns; i++) {
                int x = (int) ((i + 0.5) * frame.width() / columns);
                if (from.shows(x, y) && to.shows(x, y)) {
                    for (int c = 0; c < from.count; c++) {
                        guideSamples[c][count] = from.sample(c, x, y);
                        frameSamples[c][count] = to.sample(c, x, y);
                    }
                    count++;
                }
            }
        }
        curves = new ToneCurve[from.count];
        fit(guideSamples, frameSamples, count);
    }

    Channels guideChannels() {
        return Channels.shared(guide, frame);
    }

    Channels frameChannels() {
        return Channels.shared(frame, guide);
    }

    /** Returns how far a sample has gone from the last trusted tone towards white, 0 to 1. */
    static float clipping(float inGuide) {
        return inGuide > WHITE ? Math.min((inGuide - WHITE) / (1 - WHITE), 1) : 0;
    }

    /**
     * Returns the frame's sample that this sample of the guide predicts. Near white the curves are steep and would turn
     * noise into specks of colour, so there all channels follow the pixel's mean {@link #clipping}.
     */
    float expected(int channel, float inGuide, float clipping) {
        ToneCurve curve = curves[channel];
        return curve.apply(Math.min(inGuide, WHITE)) + clipping * (curve.apply(1) - curve.apply(WHITE));
    }

    /**
     * Finds by how much each channel of a pixel of the frame lies above, or below, all that the guide's pixel allows.
     * Cameras mix their channels, so strong colours are allowed more, and a channel that clips unsettles the others.
     */
    void excess(float[][] inGuide, float[][] inFrame, int x, float[] out) {
        float brightest = 0;
        float highest = 0;
        float lowest = 1;
        float brightestInFrame = 0;
        for (int c = 0; c < curves.length; c++) {
            out[c] = curves[c].apply(inGuide[c][x]);
            brightest = Math.max(brightest, inGuide[c][x]);
            brightestInFrame = Math.max(brightestInFrame, inFrame[c][x]);
            highest = Math.max(highest, out[c]);
            lowest = Math.min(lowest, out[c]);
        }
        boolean clipped = brightest >= WHITE;
        float allowance = (clipped || brightestInFrame >= WHITE ? CLIPPED_COLOUR : COLOUR) * (highest - lowest);
        for (int c = 0; c < curves.length; c++) {
            float guided = inGuide[c][x];
            float least = guided > BLACK ? curves[c].apply(Math.min(guided, WHITE) - NOISE) - allowance : 0;
            float most = clipped ? 1 : curves[c].apply(Math.max(guided, BLACK) + NOISE) + allowance;
            float sample = inFrame[c][x] > 0 ? Math.min(inFrame[c][x], 1) : 0;
            out[c] = sample > most ? sample - most : sample < least ? sample - least : 0;
        }
    }

    /** Matches histograms, then again without the samples that disagree, since moving things change a histogram. */
    private void fit(float[][] inGuide, float[][] inFrame, int count) {
        float[] disagreement = new float[count];
        float limit = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int c = 0; c < curves.length; c++) {
                HistogramMatch histograms = new HistogramMatch();
                for (int i = 0; i < count; i++) {
                    if (disagreement[i] <= limit) {
                        histograms.add(inGuide[c][i], inFrame[c][i]);
                    }
                }
                curves[c] = histograms.prediction();
            }
            float[] excess = new float[curves.length];
            for (int i = 0; i < count; i++) {
                excess(inGuide, inFrame, i, excess);
                disagreement[i] = 0;
                for (float inChannel : excess) {
                    disagreement[i] = Math.max(disagreement[i], Math.abs(inChannel));
                }
            }
            float[] sorted = disagreement.clone();
            Arrays.sort(sorted);
            limit = count == 0 ? 0 : 0.06f + 3 * sorted[count / 2];
        }
    }
}
