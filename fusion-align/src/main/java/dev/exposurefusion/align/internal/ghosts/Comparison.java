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

import dev.exposurefusion.api.internal.shared.RoundedLuma;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * How each cell of a frame differs from its guide, in tone and in shape, on their {@link Prediction common scale}.
 *
 * <p>Shape is compared by normalised gradient fields (Haber and Modersitzki 2006). Every slope that stands above the noise
 * counts alike, so a texture keeps its shape in any light, and outvotes the edge of a shadow that falls across it.
 */
final class Comparison {
    private static final int SAMPLES_A_SIDE = 48;
    private static final int BINS = 8;
    private static final int FEWEST_IN_A_BIN = 20;
    private static final int ROWS_A_TASK = 48;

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
    private final float[] guide;
    private final float[] frame;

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
        guide = new float[pair.shown.length];
        frame = new float[pair.shown.length];
        float[] differences = new float[pair.shown.length];
        byRows(execution, row -> onCommonScale(prediction, row, differences));
        measureNoise();
        CellGrid[] products = {pair.grid(), pair.grid(), pair.grid()};
        byRows(execution, row -> {
            if (row + 1 < pair.rows) {
                slopes(row, products[0].values, products[1].values, products[2].values);
            }
        });
        execution.parallel(products.length + 1, task -> {
            if (task > 0) {
                products[task - 1] = products[task - 1].blurred(WINDOW);
            } else {
                for (int row = 0; row < pair.rows; row++) {
                    compareTones(prediction, differences, row);
                }
            }
        });
        for (int row = 0; row < pair.rows; row++) {
            compareShapes(row, products[0].values, products[1].values, products[2].values);
        }
    }

    private void byRows(Execution execution, IntConsumer work) {
        execution.parallel((pair.rows + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            for (int row = task * ROWS_A_TASK; row < Math.min((task + 1) * ROWS_A_TASK, pair.rows); row++) {
                work.accept(row);
            }
        });
    }

    /**
     * Tells whether a region is the same thing in other light: inside the edges of its change of tone, the slopes run the same
     * way. They are taken from the frames' own levels, since a deep shadow lies off the common scale.
     */
    boolean isOnlyRelit(int[] region) {
        float agreeing = 0;
        float all = 0;
        for (int cell : region) {
            if ((farOff.has(cell) || unlike.has(cell)) && cell + pair.columns < guide.length) {
                float across = vote(cell, cell + 1);
                float down = vote(cell, cell + pair.columns);
                agreeing += across + down;
                all += Math.abs(across)
                        + Math.abs(down)
                        + vanished(cell, cell + 1)
                        + vanished(cell, cell + pair.columns);
            }
        }
        return agreeing > ONLY_RELIT * (all + 1);
    }

    /** Returns up to 1 if both rise or fall from one cell to the next, down to -1 if they part, and 0 across a change of tone. */
    private float vote(int cell, int next) {
        float product = (Pair.luma(pair.guide, next) - Pair.luma(pair.guide, cell))
                * (Pair.luma(pair.frame, next) - Pair.luma(pair.frame, cell));
        return farOff.has(cell) == farOff.has(next) ? product / (Math.abs(product) + FAINTEST * FAINTEST) : 0;
    }

    /** Returns 1 if, within a change of tone, one has a clear slope that the other could show and does not: a plain thing hides it. */
    private int vanished(int cell, int next) {
        float a = Pair.luma(pair.guide, cell);
        float b = Pair.luma(pair.frame, cell);
        if (!farOff.has(cell) || !farOff.has(next) || Math.min(a, b) < DIM || Math.max(a, b) > NEARLY_WHITE) {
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

    /** Writes both lumas, and how far apart the two are in the channel where that is most. */
    private void onCommonScale(Prediction prediction, int row, float[] differences) {
        float[][] ours = prediction.guideTones;
        float[][] its = prediction.frameTones;
        for (int i = row * pair.columns; i < (row + 1) * pair.columns; i++) {
            float red = ours[0][pair.guide[0][i] & 0xFF];
            float green = ours[1][pair.guide[1][i] & 0xFF];
            float blue = ours[2][pair.guide[2][i] & 0xFF];
            float itsRed = its[0][pair.frame[0][i] & 0xFF];
            float itsGreen = its[1][pair.frame[1][i] & 0xFF];
            float itsBlue = its[2][pair.frame[2][i] & 0xFF];
            guide[i] = RoundedLuma.of(red, green, blue);
            frame[i] = RoundedLuma.of(itsRed, itsGreen, itsBlue);
            differences[i] = Prediction.largest(itsRed - red, itsGreen - green, itsBlue - blue);
        }
    }

    /** Movement adds to the difference in some windows, or in most, so the quietest of each tone count. */
    private void measureNoise() {
        int[] cells = pair.lattice(SAMPLES_A_SIDE);
        float[][] variances = new float[BINS][cells.length];
        int[] counts = new int[BINS];
        for (int cell : cells) {
            if (cell % pair.columns + 2 * WINDOW + 1 < pair.columns
                    && cell / pair.columns + 2 * WINDOW + 1 < pair.rows
                    && !Pair.isClipped(pair.guide, cell)
                    && !Pair.isClipped(pair.frame, cell)) {
                int bin = bin(pair.guide[1][cell] & 0xFF);
                // Weaves, ripples and grain in wood run one way, and noise does not.
                variances[bin][counts[bin]++] = Math.min(variance(cell, 1), variance(cell, pair.columns));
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
    private float variance(int corner, int step) {
        int side = 2 * WINDOW + 1;
        float sum = 0;
        for (int y = 0; y < side; y++) {
            for (int i = corner + y * pair.columns, end = i + side; i < end; i++) {
                float change = frame[i + step] - guide[i + step] - frame[i] + guide[i];
                sum += change * change;
            }
        }
        return sum / (2 * side * side);
    }

    private void compareTones(Prediction prediction, float[] differences, int row) {
        for (int cell = row * pair.columns; cell < (row + 1) * pair.columns; cell++) {
            float difference = differences[cell];
            float allowed = noise[pair.guide[1][cell] & 0xFF] + TONE_ALLOWANCE * guide[cell];
            if (difference > allowed && pair.shown[cell] != 0) {
                allowed += COLOUR_ALLOWANCE * Math.min(Pair.chroma(pair.guide, cell), Pair.chroma(pair.frame, cell))
                        + EDGE_ALLOWANCE * Math.min(contrast(guide, cell), contrast(frame, cell));
                if (difference > allowed && !prediction.clipsInBoth(pair, cell)) {
                    off.add(cell);
                    if (difference > CERTAIN * allowed) {
                        farOff.add(cell);
                    }
                }
            }
        }
    }

    private float contrast(float[] luma, int cell) {
        int last = luma.length - 1;
        return Math.abs(luma[Math.min(cell + 1, last)] - luma[Math.max(cell - 1, 0)])
                + Math.abs(luma[Math.min(cell + pair.columns, last)] - luma[Math.max(cell - pair.columns, 0)]);
    }

    /** Writes the squares and the product of the two gradients, each scaled to a length of 1 if it is well above the noise. */
    private void slopes(int row, float[] guides, float[] frames, float[] products) {
        int down = pair.columns;
        for (int i = row * down; i < (row + 1) * down - 1; i++) {
            float faint = noise[pair.guide[1][i] & 0xFF];
            float ax = guide[i + 1] - guide[i];
            float ay = guide[i + down] - guide[i];
            float bx = frame[i + 1] - frame[i];
            float by = frame[i + down] - frame[i];
            float a = ax * ax + ay * ay;
            float b = bx * bx + by * by;
            float shown = pair.shown[i] & pair.shown[i + 1] & pair.shown[i + down];
            float overA = shown / (a + faint * faint);
            float overB = shown / (b + faint * faint);
            guides[i] = a * overA;
            frames[i] = b * overB;
            products[i] = (ax * bx + ay * by) * (float) Math.sqrt(overA * overB);
        }
    }

    private void compareShapes(int row, float[] guides, float[] frames, float[] products) {
        for (int cell = row * pair.columns; cell < (row + 1) * pair.columns; cell++) {
            float a = guides[cell];
            float b = frames[cell];
            float shared = products[cell] * Math.abs(products[cell]);
            boolean differ = shared <= UNLIKE * UNLIKE * a * b;
            if (a > DETAILED || b > DETAILED) {
                if (shared > ALIKE * ALIKE * a * b) {
                    alike.add(cell);
                } else if (differ) {
                    unlike.add(cell);
                    if (a > DETAILED && b > DETAILED) {
                        contradicted.add(cell);
                    }
                }
            } else if (a + b > DETAILED && differ) {
                faintlyUnlike.add(cell);
            }
        }
    }
}
