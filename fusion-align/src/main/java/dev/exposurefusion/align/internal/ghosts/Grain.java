package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.*;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.RoundedLuma;

/**
 * A guide's noise, which a prediction must not lift: the fusion would take it for detail and colour. What may be noise is
 * pressed towards the local mean by just the gain that the prediction then gives it, so it comes out no stronger than it was.
 */
final class Grain {
    private static final int SAMPLES_A_SIDE = 32;
    private static final int LENGTH = 20;

    /** By cell: the guide's local mean of luma, and the share of the noise to take out. */
    private final CellGrid luma;

    private final CellGrid excess;

    /** By block, for noise in colour is broader: the local means of red and of blue, less the luma. */
    private final CellGrid red;

    private final CellGrid blue;
    private final float deviation;

    Grain(Source guide, Image frame, CellMask ghosts) {
        Pair pair = guide.pair();
        deviation = deviation(guide, frame, ghosts) / 255;
        CellGrid lumas = pair.grid();
        CellGrid reds = pair.grid();
        CellGrid blues = pair.grid();
        for (int row = 0; row < pair.rows; row++) {
            split(pair, row, lumas.values, reds.values, blues.values);
        }
        luma = lumas.blurred(1);
        red = reds.reduced(BLOCK).blurred(1);
        blue = blues.reduced(BLOCK).blurred(1);
        float[] shares = new float[256];
        for (int level = 0; level < shares.length; level++) {
            shares[level] = 1 - 1 / Math.max(guide.prediction().gain(level), 1);
        }
        excess = pair.grid();
        for (int cell = 0; cell < excess.values.length; cell++) {
            excess.values[cell] = shares[(int) (255 * luma.values[cell] + 0.5f)];
        }
    }

    private static void split(Pair pair, int row, float[] luma, float[] red, float[] blue) {
        for (int cell = row * pair.columns; cell < (row + 1) * pair.columns; cell++) {
            float r = (pair.guide[0][cell] & 0xFF) * (1 / 255f);
            float b = (pair.guide[2][cell] & 0xFF) * (1 / 255f);
            luma[cell] = RoundedLuma.of(r, (pair.guide[1][cell] & 0xFF) * (1 / 255f), b);
            red[cell] = r - luma[cell];
            blue[cell] = b - luma[cell];
        }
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
            variances[count] = ghosts.has(cell) || guide.pair().shown[cell] == 0 ? 0 : variance(guide, frame, x, y);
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

    /** Calms a span of the guide's row y. {@code room} is four rows to work in. */
    void calm(int side, int left, int y, int length, float[][] samples, float[][] room) {
        float[] share = room[0];
        float[] mean = room[1];
        float[] own = room[2];
        float[] change = room[3];
        excess.enlarge(side, left, y, length, share);
        luma.enlarge(side, left, y, length, mean);
        weigh(samples[0], samples[samples.length / 2], samples[samples.length - 1], length, own);
        noise(own, mean, share, GRAIN * deviation, length, change);
        for (float[] channel : samples) {
            subtract(change, 1, length, channel);
        }
        subtract(change, 1, length, own);
        // Red and blue move against green, so that the luma stays.
        for (int c = 0; c < samples.length && samples.length == 3; c += 2) {
            (c == 0 ? red : blue).enlarge(BLOCK * side, left, y, length, mean);
            aim(own, length, mean);
            noise(samples[c], mean, share, COLOUR_GRAIN * deviation, length, change);
            subtract(change, 1, length, samples[c]);
            subtract(change, -(c == 0 ? RoundedLuma.RED : RoundedLuma.BLUE) / RoundedLuma.GREEN, length, samples[1]);
        }
    }

    private static void weigh(float[] red, float[] green, float[] blue, int length, float[] luma) {
        for (int x = 0; x < length; x++) {
            luma[x] = RoundedLuma.of(red[x], green[x], blue[x]);
        }
    }

    /** Turns a mean chroma into the sample that it suggests. Near black even the mean is only rounding, and suggests grey. */
    private static void aim(float[] luma, int length, float[] chroma) {
        float black = NEUTRAL * NEUTRAL / (255 * 255f);
        for (int x = 0; x < length; x++) {
            chroma[x] = luma[x] + chroma[x] * luma[x] * luma[x] / (luma[x] * luma[x] + black);
        }
    }

    /** Writes a share of each sample's distance from its mean, of which no more than the limit counts. */
    private static void noise(float[] samples, float[] mean, float[] share, float limit, int length, float[] out) {
        for (int x = 0; x < length; x++) {
            float distance = samples[x] - mean[x];
            out[x] = 0.5f * share[x] * (Math.abs(distance + limit) - Math.abs(distance - limit));
        }
    }

    private static void subtract(float[] change, float factor, int length, float[] samples) {
        for (int x = 0; x < length; x++) {
            samples[x] -= factor * change[x];
        }
    }
}
