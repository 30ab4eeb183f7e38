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

    /** Returns the frame's sample that this sample of the guide predicts. */
    float expected(int channel, float inGuide) {
        return curves[channel].apply(inGuide);
    }

    /** Returns by how much the frame's sample lies above, or below, all that the guide's allows. */
    float excess(int channel, float inGuide, float inFrame) {
        ToneCurve curve = curves[channel];
        float least = inGuide > BLACK ? curve.apply(Math.min(inGuide, WHITE) - NOISE) : 0;
        float most = inGuide < WHITE ? curve.apply(Math.max(inGuide, BLACK) + NOISE) : 1;
        float sample = inFrame > 0 ? Math.min(inFrame, 1) : 0;
        return sample > most ? sample - most : sample < least ? sample - least : 0;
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
            Arrays.fill(disagreement, 0);
            for (int c = 0; c < curves.length; c++) {
                for (int i = 0; i < count; i++) {
                    disagreement[i] = Math.max(disagreement[i], Math.abs(excess(c, inGuide[c][i], inFrame[c][i])));
                }
            }
            float[] sorted = disagreement.clone();
            Arrays.sort(sorted);
            limit = count == 0 ? 0 : 0.06f + 3 * sorted[count / 2];
        }
    }
}
