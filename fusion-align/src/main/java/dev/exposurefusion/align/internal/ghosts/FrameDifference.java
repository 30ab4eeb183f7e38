package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.ALIKE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CERTAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.COLOUR_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DETAILED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.EDGE_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MAX_DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NOISE_FLOOR;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NOISE_QUANTILE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.ONLY_RELIT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RELIT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TONE_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.UNLIKE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.VANISHED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WINDOW;

import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.core.filter.RowBands;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * Classifies each cell of a frame by how it differs from the guide, in tone and in {@link GradientCorrelation detail}. Both are first mapped to
 * a {@link TonePrediction common tone scale}, and the thresholds follow the measured noise.
 */
final class FrameDifference {
    private static final int SAMPLES_PER_SIDE = 48;
    private static final int BINS = 8;
    private static final int MIN_PER_BIN = 20;

    /** Cells that differ in tone, and those of them that differ by far more than noise explains. */
    final CellMask toneDiffers;

    final CellMask toneDiffersClearly;

    /** Cells around which both have the same detail. */
    final CellMask sameDetail;

    /** Cells around which one has detail that the other lacks; and those of them where both have detail, but not the same. */
    final CellMask otherDetail;

    final CellMask conflictingDetail;

    /** Cells around which both have faint detail, but not the same. It may be noise. */
    final CellMask faintOtherDetail;

    private final ProxyPair pair;

    /** By row, on the common scale: both lumas, and the largest difference in any channel. */
    private final float[][] guide;

    private final float[][] frame;
    private final float[][] differences;

    /** By the guide's level: the difference that noise explains. */
    private final float[] noise = new float[256];

    FrameDifference(ProxyPair pair, TonePrediction prediction, Execution execution) {
        this.pair = pair;
        toneDiffers = pair.mask();
        toneDiffersClearly = pair.mask();
        faintOtherDetail = pair.mask();
        sameDetail = pair.mask();
        otherDetail = pair.mask();
        conflictingDetail = pair.mask();
        guide = new float[pair.rows][];
        frame = new float[pair.rows][];
        differences = new float[pair.rows][];
        RowBands.run(pair.rows, execution, () -> {
            float[][][] tones = new float[2][3][pair.columns];
            return row -> onCommonScale(prediction, row, tones[0], tones[1]);
        });
        measureNoise();
        RowBands.run(pair.rows, execution, () -> {
            GradientCorrelation gradients = new GradientCorrelation(pair, guide, frame, noise);
            float[][] scratch = new float[4][pair.columns];
            return row -> {
                gradients.moveTo(row);
                for (int word = 0; Long.SIZE * word < pair.columns; word++) {
                    compareDetail(row, word, gradients.means[0], gradients.means[1], gradients.means[2]);
                }
                compareTones(prediction, row, scratch);
            };
        });
    }

    /**
     * Tells whether a region shows the same content in different light: away from the edges of the change, the gradients point the
     * same way. They are taken from the frames' own levels, since a deep shadow lies outside the common scale.
     */
    boolean isOnlyRelit(CellRegion region) {
        float agreeing = 0;
        float all = 0;
        for (CellRegion.Run run : region.runs) {
            for (int x = run.first; x < run.end && run.row + 1 < pair.rows; x++) {
                boolean far = toneDiffersClearly.has(x, run.row);
                int cell = run.row * pair.columns + x;
                for (int down = 0; down < 2 && (far || otherDetail.has(x, run.row)); down++) {
                    // A gradient across the edge of the change is ignored.
                    if (x + 1 - down < pair.columns && far == toneDiffersClearly.has(x + 1 - down, run.row + down)) {
                        int next = down == 0 ? cell + 1 : cell + pair.columns;
                        float agreement = agreement(cell, next);
                        agreeing += agreement;
                        all += Math.abs(agreement) + (far ? vanished(cell, next) : 0);
                    }
                }
            }
        }
        return agreeing > ONLY_RELIT * (all + 1);
    }

    /** Returns up to 1 if both rise or both fall from one cell to the next, and down to -1 if they go opposite ways. */
    private float agreement(int cell, int next) {
        float product = (ProxyPair.luma(pair.guide, next) - ProxyPair.luma(pair.guide, cell))
                * (ProxyPair.luma(pair.frame, next) - ProxyPair.luma(pair.frame, cell));
        return product / (Math.abs(product) + NOISE_FLOOR * NOISE_FLOOR);
    }

    /** Returns 1 if one has a clear gradient that is missing in the other, although both are well exposed: a plain object hides it. */
    private int vanished(int cell, int next) {
        float a = ProxyPair.luma(pair.guide, cell);
        float b = ProxyPair.luma(pair.frame, cell);
        if (Math.min(a, b) < DIM || Math.max(a, b) > NEARLY_WHITE) {
            return 0;
        }
        // A change of light scales a gradient and its level alike, so compare their ratios.
        float ofA = Math.abs(ProxyPair.luma(pair.guide, next) - a) / a;
        float ofB = Math.abs(ProxyPair.luma(pair.frame, next) - b) / b;
        boolean clear = Math.max(ofA, ofB) * Math.min(a, b) > NOISE_FLOOR;
        return clear && Math.min(ofA, ofB) < VANISHED * Math.max(ofA, ofB) ? 1 : 0;
    }

    /** Tells whether the light has changed over much of the picture, as with a flash. */
    boolean isRelit() {
        return toneDiffers.and(sameDetail).share() > RELIT * sameDetail.share();
    }

    CellMask none() {
        return pair.mask();
    }

    /** Returns the cells that may be part of a ghost. */
    CellMask candidates() {
        return toneDiffers.without(sameDetail).or(toneDiffersClearly).or(otherDetail);
    }

    private void onCommonScale(TonePrediction prediction, int row, float[][] ofGuide, float[][] ofFrame) {
        guide[row] = new float[pair.columns];
        frame[row] = new float[pair.columns];
        differences[row] = new float[pair.columns];
        for (int c = 0; c < 3; c++) {
            lookUp(pair.guide[c], row * pair.columns, prediction.guideTones[c], ofGuide[c]);
            lookUp(pair.frame[c], row * pair.columns, prediction.frameTones[c], ofFrame[c]);
        }
        ChannelReader.luma(ofGuide, pair.columns, guide[row]);
        ChannelReader.luma(ofFrame, pair.columns, frame[row]);
        for (int c = 0; c < 3; c++) {
            RowMath.subtract(ofFrame[c], ofGuide[c], ofFrame[c]);
        }
        largest(ofFrame[0], ofFrame[1], ofFrame[2], differences[row]);
    }

    static void lookUp(byte[] levels, int from, float[] table, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = table[levels[from + x] & 0xFF];
        }
    }

    private static void largest(float[] a, float[] b, float[] c, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = TonePrediction.largest(a[x], b[x], c[x]);
        }
    }

    /** Estimates the noise for each band of tones from its quietest windows, since movement may inflate most of the others. */
    private void measureNoise() {
        int[] cells = pair.lattice(SAMPLES_PER_SIDE, pair.hidden);
        float[][] variances = new float[BINS][cells.length];
        int[] counts = new int[BINS];
        for (int cell : cells) {
            if (cell % pair.columns + 2 * WINDOW + 1 < pair.columns
                    && cell / pair.columns + 2 * WINDOW + 1 < pair.rows
                    && !ProxyPair.isClipped(pair.guide, cell)
                    && !ProxyPair.isClipped(pair.frame, cell)) {
                int bin = bin(pair.guide[1][cell] & 0xFF);
                // Take the quieter direction: fabric, ripples and wood grain are directional, and noise is not.
                variances[bin][counts[bin]++] = Math.min(variance(cell, 1, 0), variance(cell, 0, 1));
            }
        }
        float[] deviations = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] >= MIN_PER_BIN) {
                float deviation = (float)
                        Math.sqrt(Ranks.select(variances[bin], counts[bin], (int) (NOISE_QUANTILE * counts[bin])));
                // Bins with too few samples take the value of a neighbouring bin.
                Arrays.fill(deviations, deviations[0] == 0 ? 0 : bin, BINS, deviation);
            }
        }
        for (int level = 0; level < noise.length; level++) {
            float deviation = deviations[bin(level)];
            noise[level] = NOISE_FLOOR + deviation * Math.min(DEVIATIONS * deviation, MAX_DEVIATIONS);
        }
    }

    /** Noise changes fastest in the shadows, so their bins are narrowest. */
    private static int bin(int level) {
        return (int) (BINS * Math.sqrt(level / 256.0));
    }

    /** Returns the variance of the difference in the window with this corner. It uses gradients, which a change of light hardly affects. */
    private float variance(int corner, int across, int down) {
        int side = 2 * WINDOW + 1;
        int left = corner % pair.columns;
        int top = corner / pair.columns;
        float sum = 0;
        for (int y = top; y < top + side; y++) {
            for (int x = left; x < left + side; x++) {
                float change = frame[y + down][x + across] - guide[y + down][x + across] - frame[y][x] + guide[y][x];
                sum += change * change;
            }
        }
        return sum / (2 * side * side);
    }

    private void compareTones(TonePrediction prediction, int row, float[][] scratch) {
        float[] allowed = scratch[0];
        contrast(guide, row, scratch[2], scratch[3], allowed);
        contrast(frame, row, scratch[2], scratch[3], scratch[1]);
        lookUp(pair.guide[1], row * pair.columns, noise, scratch[2]);
        allow(scratch[1], guide[row], scratch[2], allowed);
        float[] difference = differences[row];
        for (int x = 0; x < allowed.length; x++) {
            if (difference[x] > allowed[x]) {
                compareTone(prediction, x, row, allowed[x]);
            }
        }
    }

    private void compareTone(TonePrediction prediction, int x, int row, float allowedOfGrey) {
        int cell = row * pair.columns + x;
        float allowed = allowedOfGrey
                + COLOUR_ALLOWANCE * Math.min(ProxyPair.chroma(pair.guide, cell), ProxyPair.chroma(pair.frame, cell));
        float difference = differences[row][x];
        if (difference > allowed && !pair.hidden.has(x, row) && !prediction.clipsInBoth(pair, cell)) {
            toneDiffers.bits[row][x >> 6] |= 1L << x;
            toneDiffersClearly.bits[row][x >> 6] |= isNegative(CERTAIN * allowed - difference) << x;
        }
    }

    private static void contrast(float[][] luma, int row, float[] left, float[] right, float[] out) {
        Filters.shift(luma[row], -1, left);
        Filters.shift(luma[row], 1, right);
        float[] above = luma[Math.max(row - 1, 0)];
        float[] below = luma[Math.min(row + 1, luma.length - 1)];
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.abs(right[x] - left[x]) + Math.abs(below[x] - above[x]);
        }
    }

    /** Replaces the guide's contrast with the difference that is allowed for a grey cell. */
    private static void allow(float[] frameContrast, float[] luma, float[] noise, float[] contrast) {
        for (int x = 0; x < contrast.length; x++) {
            contrast[x] =
                    noise[x] + TONE_ALLOWANCE * luma[x] + EDGE_ALLOWANCE * Math.min(contrast[x], frameContrast[x]);
        }
    }

    /** Classifies 64 cells from sign bits, since branches on these comparisons would be unpredictable. */
    private void compareDetail(int row, int word, float[] guides, float[] frames, float[] products) {
        long inGuide = 0;
        long inFrame = 0;
        long together = 0;
        long same = 0;
        long related = 0;
        for (int x = Math.min(Long.SIZE * (word + 1), guides.length) - 1; x >= Long.SIZE * word; x--) {
            float a = guides[x];
            float b = frames[x];
            float shared = products[x] * Math.abs(products[x]);
            inGuide = 2 * inGuide + isNegative(DETAILED - a);
            inFrame = 2 * inFrame + isNegative(DETAILED - b);
            together = 2 * together + isNegative(DETAILED - (a + b));
            same = 2 * same + isNegative(ALIKE * ALIKE * a * b - shared);
            related = 2 * related + isNegative(UNLIKE * UNLIKE * a * b - shared);
        }
        long inEither = inGuide | inFrame;
        sameDetail.bits[row][word] = inEither & same;
        otherDetail.bits[row][word] = inEither & ~related;
        conflictingDetail.bits[row][word] = inGuide & inFrame & ~related;
        faintOtherDetail.bits[row][word] = together & ~inEither & ~related;
    }

    private static long isNegative(float value) {
        return (long) Float.floatToRawIntBits(value) >>> 63;
    }
}
