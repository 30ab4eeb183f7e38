package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CHROMA_DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LUMA_DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MIN_NOISE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEUTRAL;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NOISE_QUANTILE;

import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.core.filter.Ranks;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a prediction from amplifying a darker guide's noise, which the fusion would mistake for detail and colour. Small
 * deviations are shrunk towards the local mean, by the factor by which the prediction then amplifies them.
 */
final class NoiseSuppression {
    private static final int SAMPLES_PER_SIDE = 32;
    private static final int LENGTH = 20;

    /** By cell: the guide's local mean of luma, and the share of its noise to take out. */
    private final CellGrid luma;

    private final CellGrid excess;

    /** By cell: the prediction's red and blue, less its luma. */
    private final List<CellGrid> chroma;

    private final float deviation;

    /** The prediction's gain in the shadows. */
    private final float shadowGain;

    /** Only the touched cells are prepared. */
    NoiseSuppression(GuideFrame guide, Image frame, CellMask ghosts, CellMask touched) {
        ProxyPair pair = guide.pair();
        deviation = deviation(guide, frame, ghosts) / 255;
        shadowGain = Math.max(guide.prediction().expected[1][DIM] / DIM, 1);
        CellMask near = touched.dilated(2 * BLOCK);
        CellGrid lumas = pair.grid();
        near.forEach(cell -> lumas.values[cell] = ProxyPair.luma(pair.guide, cell) / 255);
        luma = lumas.blurred(1);
        excess = pair.grid();
        near.forEach(cell -> excess.values[cell] =
                1 - 1 / Math.max(guide.prediction().gain((int) (255 * luma.values[cell] + 0.5f)), 1));
        chroma = List.of(pair.grid(), pair.grid());
        if (pair.channels == 3) {
            predictChroma(guide, near, lumas);
        }
    }

    /** Chroma noise comes in broad blotches, so each cell's chroma is first shrunk towards the mean of its block. */
    private void predictChroma(GuideFrame guide, CellMask cells, CellGrid lumas) {
        ProxyPair pair = guide.pair();
        CellGrid counts = pair.sums(cells, cell -> 1).blurred(1);
        List<CellGrid> wide = new ArrayList<>();
        for (byte[] channel : List.of(pair.guide[0], pair.guide[2])) {
            wide.add(pair.sums(cells, cell -> (channel[cell] & 0xFF) / 255f - lumas.values[cell])
                    .blurred(1));
        }
        float black = NEUTRAL * NEUTRAL / (255 * 255f);
        float[] own = new float[2];
        cells.forEach(cell -> {
            float y = lumas.values[cell];
            int block = pair.blockOf(cell);
            // Near black even the mean is mostly rounding error, so it fades to grey.
            float trust = y * y / (y * y + black) / counts.values[block];
            for (int i = 0; i < 2; i++) {
                own[i] = (pair.guide[2 * i][cell] & 0xFF) / 255f - y;
                own[i] -= excess.values[cell]
                        * noise(own[i] - trust * wide.get(i).values[block], CHROMA_DEVIATIONS * deviation);
            }
            float red = guide.prediction().curve(0).apply(y + own[0]);
            float green = guide.prediction().curve(1).apply(y + green(own[0], own[1]));
            float blue = guide.prediction().curve(2).apply(y + own[1]);
            chroma.get(0).values[cell] = red - RoundedLuma.of(red, green, blue);
            chroma.get(1).values[cell] = blue - RoundedLuma.of(red, green, blue);
        });
    }

    /** Estimates the standard deviation of the guide's noise, in levels, from its difference to the frame along the quietest lines. */
    static float deviation(GuideFrame guide, Image frame, CellMask ghosts) {
        float[] variances = new float[SAMPLES_PER_SIDE * SAMPLES_PER_SIDE];
        int count = 0;
        for (int i = 0; i < variances.length && frame.width() >= LENGTH; i++) {
            int x = i % SAMPLES_PER_SIDE * (frame.width() - LENGTH) / SAMPLES_PER_SIDE;
            int y = i / SAMPLES_PER_SIDE * frame.height() / SAMPLES_PER_SIDE;
            int cell = (int) ((long) y * ghosts.rows / frame.height() * ghosts.columns
                    + (long) x * ghosts.columns / frame.width());
            variances[count] = ghosts.has(cell) || guide.pair().hidden.has(cell) ? 0 : variance(guide, frame, x, y);
            count += variances[count] > 0 ? 1 : 0;
        }
        float variance = count == 0 ? 0 : Ranks.select(variances, count, (int) (NOISE_QUANTILE * count));
        return Math.max((float) Math.sqrt(variance), MIN_NOISE);
    }

    /** Returns 0 if the frame clips the line. */
    private static float variance(GuideFrame guide, Image frame, int x, int y) {
        float[] line = new float[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            int level = level(frame, x + i, y);
            if (level > NEARLY_WHITE) {
                return 0;
            }
            line[i] = guide.prediction().guideTones[1][level(guide.image(), x + i, y)]
                    - guide.prediction().frameTones[1][level];
        }
        float sum = 0;
        // The noise of adjacent pixels is correlated, so compare pixels that are two apart.
        for (int i = 2; i < LENGTH; i++) {
            sum += (line[i] - line[i - 2]) * (line[i] - line[i - 2]);
        }
        return sum / (2 * (LENGTH - 2));
    }

    private static int level(Image image, int x, int y) {
        return Math.min(Math.max(Math.round(255 * image.sample(image.channels() / 2, x, y)), 0), 255);
    }

    /** Denoises the luma of a span of the guide's row y. {@code scratch} needs three rows. */
    void denoiseGuide(int side, int left, int y, int length, float[][] samples, float[][] scratch) {
        float[] share = scratch[0];
        float[] change = scratch[1];
        float[] own = scratch[2];
        excess.upsampleRow(side, left, y, length, share);
        luma.upsampleRow(side, left, y, length, change);
        ChannelReader.luma(samples, length, own);
        noise(own, LUMA_DEVIATIONS * deviation, length, change);
        for (int x = 0; x < length; x++) {
            change[x] *= share[x];
        }
        for (float[] channel : samples) {
            subtract(change, 1, length, channel);
        }
    }

    /** Denoises the chroma of a span of the prediction, into which the per-channel curves carry luma noise. */
    void denoiseChroma(int side, int left, int y, int length, float[][] samples, float[][] scratch) {
        float[] change = scratch[1];
        float[] own = scratch[2];
        ChannelReader.luma(samples, length, own);
        for (int i = 0; i < 2 && samples.length == 3; i++) {
            chroma.get(i).upsampleRow(side, left, y, length, change);
            subtract(own, -1, length, change);
            noise(samples[2 * i], shadowGain * CHROMA_DEVIATIONS * deviation, length, change);
            subtract(change, 1, length, samples[2 * i]);
            subtract(change, green(1 - i, i), length, samples[1]);
        }
    }

    /** Returns the change of green that keeps the luma when red and blue change so. */
    private static float green(float red, float blue) {
        return -(RoundedLuma.RED * red + RoundedLuma.BLUE * blue) / RoundedLuma.GREEN;
    }

    /** Replaces each mean with the part of the sample's deviation from it that counts as noise. */
    private static void noise(float[] samples, float limit, int length, float[] means) {
        for (int x = 0; x < length; x++) {
            means[x] = noise(samples[x] - means[x], limit);
        }
    }

    /** Returns the part of a deviation that counts as noise: half at the limit, and ever less beyond it. */
    private static float noise(float distance, float limit) {
        return distance * limit * limit / (limit * limit + distance * distance);
    }

    private static void subtract(float[] change, float factor, int length, float[] samples) {
        for (int x = 0; x < length; x++) {
            samples[x] -= factor * change[x];
        }
    }
}
