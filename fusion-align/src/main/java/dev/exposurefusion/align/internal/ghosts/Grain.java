package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.COLOUR_GRAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.GRAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.LEAST_NOISE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEUTRAL;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.QUIET;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.core.filter.Ranks;
import java.util.ArrayList;
import java.util.List;

/**
 * A guide's noise, which a prediction must not lift: the fusion would take it for detail and colour. What may be noise is
 * pressed towards the local mean, by as much as the prediction then lifts it.
 */
final class Grain {
    private static final int SAMPLES_A_SIDE = 32;
    private static final int LENGTH = 20;

    /** By cell: the guide's local mean of luma, and the share of its noise to take out. */
    private final CellGrid luma;

    private final CellGrid excess;

    /** By cell: the prediction's red and blue, less its luma. */
    private final List<CellGrid> chroma;

    private final float deviation;

    /** The prediction's gain in the shadows. */
    private final float lifted;

    /** Only the touched cells are prepared. */
    Grain(Source guide, Image frame, CellMask ghosts, CellMask touched) {
        Pair pair = guide.pair();
        deviation = deviation(guide, frame, ghosts) / 255;
        lifted = Math.max(guide.prediction().expected[1][DIM] / DIM, 1);
        CellMask near = touched.grown(2 * BLOCK);
        CellGrid lumas = pair.grid();
        near.forEach(cell -> lumas.values[cell] = Pair.luma(pair.guide, cell) / 255);
        luma = lumas.blurred(1);
        excess = pair.grid();
        near.forEach(cell -> excess.values[cell] =
                1 - 1 / Math.max(guide.prediction().gain((int) (255 * luma.values[cell] + 0.5f)), 1));
        chroma = List.of(pair.grid(), pair.grid());
        if (pair.channels == 3) {
            predictChroma(guide, near, lumas);
        }
    }

    /** Noise in colour comes in broad blotches, so the cells are first pressed towards the mean of their blocks. */
    private void predictChroma(Source guide, CellMask cells, CellGrid lumas) {
        Pair pair = guide.pair();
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
            // Near black even the mean is only rounding, and suggests grey.
            float trust = y * y / (y * y + black) / counts.values[block];
            for (int i = 0; i < 2; i++) {
                own[i] = (pair.guide[2 * i][cell] & 0xFF) / 255f - y;
                own[i] -= excess.values[cell]
                        * noise(own[i] - trust * wide.get(i).values[block], COLOUR_GRAIN * deviation);
            }
            float red = guide.prediction().curve(0).apply(y + own[0]);
            float green = guide.prediction().curve(1).apply(y + green(own[0], own[1]));
            float blue = guide.prediction().curve(2).apply(y + own[1]);
            chroma.get(0).values[cell] = red - RoundedLuma.of(red, green, blue);
            chroma.get(1).values[cell] = blue - RoundedLuma.of(red, green, blue);
        });
    }

    /** Returns the deviation of the guide's noise in levels: what the frame does not explain, along the quietest of some lines. */
    static float deviation(Source guide, Image frame, CellMask ghosts) {
        float[] variances = new float[SAMPLES_A_SIDE * SAMPLES_A_SIDE];
        int count = 0;
        for (int i = 0; i < variances.length && frame.width() >= LENGTH; i++) {
            int x = i % SAMPLES_A_SIDE * (frame.width() - LENGTH) / SAMPLES_A_SIDE;
            int y = i / SAMPLES_A_SIDE * frame.height() / SAMPLES_A_SIDE;
            int cell = (int) ((long) y * ghosts.rows / frame.height() * ghosts.columns
                    + (long) x * ghosts.columns / frame.width());
            variances[count] = ghosts.has(cell) || guide.pair().hidden.has(cell) ? 0 : variance(guide, frame, x, y);
            count += variances[count] > 0 ? 1 : 0;
        }
        float variance = count == 0 ? 0 : Ranks.select(variances, count, (int) (QUIET * count));
        return Math.max((float) Math.sqrt(variance), LEAST_NOISE);
    }

    /** Returns 0 if the frame clips the line. */
    private static float variance(Source guide, Image frame, int x, int y) {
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
        // Noise comes in clumps, so next neighbours would understate it.
        for (int i = 2; i < LENGTH; i++) {
            sum += (line[i] - line[i - 2]) * (line[i] - line[i - 2]);
        }
        return sum / (2 * (LENGTH - 2));
    }

    private static int level(Image image, int x, int y) {
        return Math.min(Math.max(Math.round(255 * image.sample(image.channels() / 2, x, y)), 0), 255);
    }

    /** Calms the luma of a span of the guide's row y. {@code room} is four rows to work in. */
    void calmGuide(int side, int left, int y, int length, float[][] samples, float[][] room) {
        float[] share = room[0];
        float[] change = room[1];
        float[] own = room[2];
        excess.enlarge(side, left, y, length, share);
        luma.enlarge(side, left, y, length, change);
        weigh(samples, length, own);
        noise(own, GRAIN * deviation, length, change);
        for (int x = 0; x < length; x++) {
            change[x] *= share[x];
        }
        for (float[] channel : samples) {
            subtract(change, 1, length, channel);
        }
    }

    /** Calms the colour of a span of the prediction, which the curves would give the grain of its luma. */
    void calmColour(int side, int left, int y, int length, float[][] samples, float[][] room) {
        float[] change = room[1];
        float[] own = room[2];
        weigh(samples, length, own);
        for (int i = 0; i < 2 && samples.length == 3; i++) {
            chroma.get(i).enlarge(side, left, y, length, change);
            subtract(own, -1, length, change);
            noise(samples[2 * i], lifted * COLOUR_GRAIN * deviation, length, change);
            subtract(change, 1, length, samples[2 * i]);
            subtract(change, green(1 - i, i), length, samples[1]);
        }
    }

    /** Returns the change of green that keeps the luma when red and blue change so. */
    private static float green(float red, float blue) {
        return -(RoundedLuma.RED * red + RoundedLuma.BLUE * blue) / RoundedLuma.GREEN;
    }

    private static void weigh(float[][] samples, int length, float[] luma) {
        float[] red = samples[0];
        float[] green = samples[samples.length / 2];
        float[] blue = samples[samples.length - 1];
        for (int x = 0; x < length; x++) {
            luma[x] = RoundedLuma.of(red[x], green[x], blue[x]);
        }
    }

    /** Turns each mean into the part of the sample's distance from it that is noise. */
    private static void noise(float[] samples, float limit, int length, float[] means) {
        for (int x = 0; x < length; x++) {
            means[x] = noise(samples[x] - means[x], limit);
        }
    }

    /** A distance counts half at the limit, and ever less beyond it. */
    private static float noise(float distance, float limit) {
        return distance * limit * limit / (limit * limit + distance * distance);
    }

    private static void subtract(float[] change, float factor, int length, float[] samples) {
        for (int x = 0; x < length; x++) {
            samples[x] -= factor * change[x];
        }
    }
}
