package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CERTAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NOISE_FLOOR;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.STEEPEST;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.align.internal.ToneCurve;
import dev.exposurefusion.core.filter.Ranks;

/**
 * The tone curves that predict a frame from its guide, found by histogram matching, and a common scale on which to compare the
 * two. That scale rises only as fast as the flatter of them, so a range that is clipped or black in either is flat in both, and no
 * noise is amplified.
 */
final class TonePrediction {
    private static final int SAMPLES_PER_SIDE = 96;
    private static final int ROUNDS = 3;

    /** By channel and the guide's level: the frame's level. For a clipped guide it is a lower bound. */
    final float[][] expected = new float[3][256];

    /** By channel and level: where each of the two lies on the common scale. */
    final float[][] guideTones = new float[3][256];

    final float[][] frameTones = new float[3][256];

    private final ToneCurve[] curves = new ToneCurve[3];

    /** Matches histograms, then again without the samples that disagree, since moving things change a histogram. */
    TonePrediction(ProxyPair pair, CellMask ignored) {
        int[] cells = pair.lattice(SAMPLES_PER_SIDE, ignored);
        byte[][][] levels = new byte[2][3][cells.length];
        for (int i = 0; i < cells.length; i++) {
            sample(pair, cells[i], levels[0], levels[1], i);
        }
        float[] differences = new float[cells.length];
        float limit = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int c = 0; c < 3; c++) {
                tabulate(c, match(levels[0][c], levels[1][c], differences, limit));
            }
            if (round < ROUNDS - 1 && cells.length > 0) {
                for (int i = 0; i < cells.length; i++) {
                    differences[i] = difference(pair, cells[i]);
                }
                limit = CERTAIN * NOISE_FLOOR
                        + DEVIATIONS * Ranks.select(differences.clone(), cells.length, (cells.length - 1) / 2);
            }
        }
        for (int c = 0; c < 3; c++) {
            float[] curve = expected[c];
            // Limit the slope near white, where the curve would jump to the level of whatever else is clipped.
            for (int level = NEARLY_WHITE + 1; level < curve.length; level++) {
                curve[level] = Math.min(curve[level], curve[level - 1] + STEEPEST);
            }
            curves[c] = curve(curve);
        }
    }

    /** Returns the largest difference in any channel, on the common scale. */
    private float difference(ProxyPair pair, int cell) {
        return largest(difference(pair, 0, cell), difference(pair, 1, cell), difference(pair, 2, cell));
    }

    /** Returns the greatest magnitude. Math.max has to handle NaN and -0, which makes it several times slower than these sums. */
    static float largest(float a, float b, float c) {
        float two = 0.5f * (Math.abs(a + b) + Math.abs(a - b));
        return 0.5f * (Math.abs(two + c) + Math.abs(two - c));
    }

    /** Returns how far the frame lies above the guide on the common scale. */
    private float difference(ProxyPair pair, int channel, int cell) {
        return frameTones[channel][pair.frame[channel][cell] & 0xFF]
                - guideTones[channel][pair.guide[channel][cell] & 0xFF];
    }

    /** Tells whether a channel is clipped in one and would be in the other. Cameras then desaturate the other channels. */
    boolean clipsInBoth(ProxyPair pair, int cell) {
        for (int c = 0; c < 3; c++) {
            float white = Math.min(guideTones[c][WHITE], frameTones[c][WHITE]);
            if (guideTones[c][pair.guide[c][cell] & 0xFF] >= white
                    && frameTones[c][pair.frame[c][cell] & 0xFF] >= white) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the frame is the darker, and so may hold what the guide clips. */
    boolean darkens() {
        return expected[1][WHITE / 2] < WHITE / 2f;
    }

    /** Returns the curve's slope at this level of the guide, which is also the gain of its noise. */
    float gain(int level) {
        int from = Math.max(level - 2, 0);
        int to = Math.min(level + 2, 255);
        return (expected[1][to] - expected[1][from]) / (to - from);
    }

    /** Returns the curve of {@link #expected}, for samples from 0 to 1. */
    ToneCurve curve(int channel) {
        return curves[channel];
    }

    private static ToneCurve curve(float[] levels) {
        float[] from = new float[levels.length];
        float[] to = new float[levels.length];
        for (int level = 0; level < levels.length; level++) {
            from[level] = level / 255f;
            to[level] = levels[level] / 255;
        }
        return new ToneCurve(from, to, levels.length);
    }

    /** Near white only the brightest channel is sampled. Cameras desaturate there, and the curves would otherwise grey light colours. */
    private static void sample(ProxyPair pair, int cell, byte[][] ofGuide, byte[][] ofFrame, int at) {
        int guide = ProxyPair.brightest(pair.guide, cell);
        int frame = ProxyPair.brightest(pair.frame, cell);
        boolean bleached = Math.max(guide, frame) >= NEARLY_WHITE;
        for (int c = 0; c < 3; c++) {
            ofGuide[c][at] = bleached ? (byte) guide : pair.guide[c][cell];
            ofFrame[c][at] = bleached ? (byte) frame : pair.frame[c][cell];
        }
    }

    private static ToneCurve match(byte[] guide, byte[] frame, float[] differences, float limit) {
        HistogramMatch histograms = new HistogramMatch();
        for (int i = 0; i < differences.length; i++) {
            if (differences[i] <= limit) {
                histograms.add(guide[i], frame[i]);
            }
        }
        return histograms.prediction();
    }

    private void tabulate(int channel, ToneCurve curve) {
        float[] levels = expected[channel];
        float[] common = guideTones[channel];
        for (int level = 0; level < 256; level++) {
            levels[level] = 255 * curve.apply(level / 255f);
            common[level] = level == 0 ? 0 : common[level - 1] + Math.min(1, levels[level] - levels[level - 1]);
        }
        for (int level = 0, below = 0; level < 256; level++) {
            while (below < 254 && levels[below + 1] < level) {
                below++;
            }
            float share = (level - levels[below]) / Math.max(levels[below + 1] - levels[below], 1e-6f);
            frameTones[channel][level] =
                    common[below] + Math.min(Math.max(share, 0), 1) * (common[below + 1] - common[below]);
        }
    }
}
