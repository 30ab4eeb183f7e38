package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.ALIKE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.CERTAIN;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.COLOUR_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DETAILED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.EDGE_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.FAINTEST;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.MOST_DEVIATIONS;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.ONLY_RELIT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.QUIET;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.RELIT;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.TONE_ALLOWANCE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.UNLIKE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.VANISHED;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WINDOW;

import dev.exposurefusion.align.internal.Bands;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * How each cell of a frame differs from its guide, in tone and in {@link Shapes shape}, on their {@link Prediction common scale}.
 */
final class Comparison {
    private static final int SAMPLES_A_SIDE = 48;
    private static final int BINS = 8;
    private static final int FEWEST_IN_A_BIN = 20;

    /** Cells that differ in tone, and those of them that do so beyond doubt. */
    final CellMask off;

    final CellMask farOff;

    /** Cells around which both have the same detail. */
    final CellMask alike;

    /** Cells around which one has detail that the other lacks; and those of them where each has. */
    final CellMask unlike;

    final CellMask contradicted;

    /** Cells around which both have faint detail, but not the same. It may be noise. */
    final CellMask faintlyUnlike;

    private final Pair pair;

    /** By row, on the common scale: both lumas, and how far apart the two are in the channel where that is most. */
    private final float[][] guide;

    private final float[][] frame;
    private final float[][] differences;

    /** By the guide's level: the difference that noise explains. */
    private final float[] noise = new float[256];

    Comparison(Pair pair, Prediction prediction, Execution execution) {
        this.pair = pair;
        off = pair.mask();
        farOff = pair.mask();
        faintlyUnlike = pair.mask();
        alike = pair.mask();
        unlike = pair.mask();
        contradicted = pair.mask();
        guide = new float[pair.rows][];
        frame = new float[pair.rows][];
        differences = new float[pair.rows][];
        Bands.run(pair.rows, execution, () -> {
            float[][][] tones = new float[2][3][pair.columns];
            return row -> onCommonScale(prediction, row, tones[0], tones[1]);
        });
        measureNoise();
        Bands.run(pair.rows, execution, () -> {
            Shapes shapes = new Shapes(pair, guide, frame, noise);
            float[][] room = new float[4][pair.columns];
            return row -> {
                shapes.moveTo(row);
                for (int word = 0; Long.SIZE * word < pair.columns; word++) {
                    compareShapes(row, word, shapes.means[0], shapes.means[1], shapes.means[2]);
                }
                compareTones(prediction, row, room);
            };
        });
    }

    /**
     * Tells whether a region is the same thing in other light: inside the edges of its change of tone, the slopes run the same
     * way. They are taken from the frames' own levels, since a deep shadow lies off the common scale.
     */
    boolean isOnlyRelit(CellRegion region) {
        float agreeing = 0;
        float all = 0;
        for (CellRegion.Run run : region.runs) {
            for (int x = run.first; x < run.end && run.row + 1 < pair.rows; x++) {
                boolean far = farOff.has(x, run.row);
                int cell = run.row * pair.columns + x;
                for (int down = 0; down < 2 && (far || unlike.has(x, run.row)); down++) {
                    // A step across a change of tone says nothing.
                    if (x + 1 - down < pair.columns && far == farOff.has(x + 1 - down, run.row + down)) {
                        int next = down == 0 ? cell + 1 : cell + pair.columns;
                        float vote = vote(cell, next);
                        agreeing += vote;
                        all += Math.abs(vote) + (far ? vanished(cell, next) : 0);
                    }
                }
            }
        }
        return agreeing > ONLY_RELIT * (all + 1);
    }

    /** Returns up to 1 if both rise or fall from one cell to the next, and down to -1 if they part. */
    private float vote(int cell, int next) {
        float product = (Pair.luma(pair.guide, next) - Pair.luma(pair.guide, cell))
                * (Pair.luma(pair.frame, next) - Pair.luma(pair.frame, cell));
        return product / (Math.abs(product) + FAINTEST * FAINTEST);
    }

    /** Returns 1 if, within a change of tone, one has a clear slope that the other could show and does not: a plain thing hides it. */
    private int vanished(int cell, int next) {
        float a = Pair.luma(pair.guide, cell);
        float b = Pair.luma(pair.frame, cell);
        if (Math.min(a, b) < DIM || Math.max(a, b) > NEARLY_WHITE) {
            return 0;
        }
        // Light scales a slope with its level.
        float ofA = Math.abs(Pair.luma(pair.guide, next) - a) / a;
        float ofB = Math.abs(Pair.luma(pair.frame, next) - b) / b;
        boolean clear = Math.max(ofA, ofB) * Math.min(a, b) > FAINTEST;
        return clear && Math.min(ofA, ofB) < VANISHED * Math.max(ofA, ofB) ? 1 : 0;
    }

    /** Tells whether the light has changed over much of the picture, as with a flash. */
    boolean isRelit() {
        return off.and(alike).share() > RELIT * alike.share();
    }

    CellMask none() {
        return pair.mask();
    }

    /** Returns the cells that may be part of a ghost. */
    CellMask suspects() {
        return off.without(alike).or(farOff).or(unlike);
    }

    private void onCommonScale(Prediction prediction, int row, float[][] ours, float[][] its) {
        for (int c = 0; c < 3; c++) {
            lookUp(pair.guide[c], row * pair.columns, prediction.guideTones[c], ours[c]);
            lookUp(pair.frame[c], row * pair.columns, prediction.frameTones[c], its[c]);
        }
        guide[row] = luma(ours[0], ours[1], ours[2]);
        frame[row] = luma(its[0], its[1], its[2]);
        for (int c = 0; c < 3; c++) {
            RowMath.subtract(its[c], ours[c], its[c]);
        }
        differences[row] = largest(its[0], its[1], its[2]);
    }

    static void lookUp(byte[] levels, int from, float[] table, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = table[levels[from + x] & 0xFF];
        }
    }

    private static float[] luma(float[] red, float[] green, float[] blue) {
        float[] luma = new float[red.length];
        for (int x = 0; x < luma.length; x++) {
            luma[x] = RoundedLuma.of(red[x], green[x], blue[x]);
        }
        return luma;
    }

    private static float[] largest(float[] a, float[] b, float[] c) {
        float[] largest = new float[a.length];
        for (int x = 0; x < largest.length; x++) {
            largest[x] = Prediction.largest(a[x], b[x], c[x]);
        }
        return largest;
    }

    /** Movement adds to the difference in some windows, or in most, so the quietest of each tone count. */
    private void measureNoise() {
        int[] cells = pair.lattice(SAMPLES_A_SIDE, pair.hidden);
        float[][] variances = new float[BINS][cells.length];
        int[] counts = new int[BINS];
        for (int cell : cells) {
            if (cell % pair.columns + 2 * WINDOW + 1 < pair.columns
                    && cell / pair.columns + 2 * WINDOW + 1 < pair.rows
                    && !Pair.isClipped(pair.guide, cell)
                    && !Pair.isClipped(pair.frame, cell)) {
                int bin = bin(pair.guide[1][cell] & 0xFF);
                // Weaves, ripples and grain in wood run one way, and noise does not.
                variances[bin][counts[bin]++] = Math.min(variance(cell, 1, 0), variance(cell, 0, 1));
            }
        }
        float[] deviations = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] >= FEWEST_IN_A_BIN) {
                float deviation =
                        (float) Math.sqrt(Ranks.select(variances[bin], counts[bin], (int) (QUIET * counts[bin])));
                // It stands for the rare tones beside it too.
                Arrays.fill(deviations, deviations[0] == 0 ? 0 : bin, BINS, deviation);
            }
        }
        for (int level = 0; level < noise.length; level++) {
            float deviation = deviations[bin(level)];
            noise[level] = FAINTEST + deviation * Math.min(DEVIATIONS * deviation, MOST_DEVIATIONS);
        }
    }

    /** Noise changes fastest in the shadows, so their bins are narrowest. */
    private static int bin(int level) {
        return (int) (BINS * Math.sqrt(level / 256.0));
    }

    /** Returns the variance of the difference in the window with this corner, from its steps, which light hardly changes. */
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

    private void compareTones(Prediction prediction, int row, float[][] room) {
        float[] allowed = room[0];
        contrast(guide, row, room[2], room[3], allowed);
        contrast(frame, row, room[2], room[3], room[1]);
        lookUp(pair.guide[1], row * pair.columns, noise, room[2]);
        allow(room[1], guide[row], room[2], allowed);
        float[] difference = differences[row];
        for (int x = 0; x < allowed.length; x++) {
            if (difference[x] > allowed[x]) {
                compareTone(prediction, x, row, allowed[x]);
            }
        }
    }

    private void compareTone(Prediction prediction, int x, int row, float allowedOfGrey) {
        int cell = row * pair.columns + x;
        float allowed = allowedOfGrey
                + COLOUR_ALLOWANCE * Math.min(Pair.chroma(pair.guide, cell), Pair.chroma(pair.frame, cell));
        float difference = differences[row][x];
        if (difference > allowed && !pair.hidden.has(x, row) && !prediction.clipsInBoth(pair, cell)) {
            off.bits[row][x >> 6] |= 1L << x;
            farOff.bits[row][x >> 6] |= isNegative(CERTAIN * allowed - difference) << x;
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

    /** Turns the guide's contrast into the difference that is allowed of a grey cell. */
    private static void allow(float[] itsContrast, float[] luma, float[] noise, float[] contrast) {
        for (int x = 0; x < contrast.length; x++) {
            contrast[x] = noise[x] + TONE_ALLOWANCE * luma[x] + EDGE_ALLOWANCE * Math.min(contrast[x], itsContrast[x]);
        }
    }

    /** Judges 64 cells by the signs of some differences, since branches on them could not be predicted. */
    private void compareShapes(int row, int word, float[] guides, float[] frames, float[] products) {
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
        alike.bits[row][word] = inEither & same;
        unlike.bits[row][word] = inEither & ~related;
        contradicted.bits[row][word] = inGuide & inFrame & ~related;
        faintlyUnlike.bits[row][word] = together & ~inEither & ~related;
    }

    private static long isNegative(float value) {
        return (long) Float.floatToRawIntBits(value) >>> 63;
    }
}
