package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds where a frame shows other things than its guide, on a grid of cells of a glance. A ghost is a region that
 * disagrees with its prediction in tone, and somewhere also in shape. Noise is too weak for that, a hot pixel too small,
 * and a lamp that flickers keeps its shape.
 */
final class Ghosts {
    /** In pixels of the glance. */
    static final int CELL = 2;

    /** The disagreement, in tones from 0 to 1, that may be part of a ghost: in black, and how much more in white. */
    private static final float SUSPECT = 0.012f;

    private static final float SUSPECT_IN_WHITE = 0.04f;

    /** A ghost has some cells that disagree this many times more, and in shape. */
    private static final float CERTAIN = 2.5f;

    private static final int LEAST_CERTAIN_CELLS = 8;

    /** The share of the contrast around a cell that is put down to blur and to what alignment left. */
    private static final float EDGE_ALLOWANCE = 0.15f;

    /** Noise beyond this also bends the curves of a prediction, so it counts more than its deviation. */
    private static final float DROWNING = 0.015f;

    private static final int ROWS_A_TASK = 16;

    private Ghosts() {}

    /** Returns 1 in the cells of a ghost, and 0 elsewhere. */
    static CellGrid find(Pair glances, Prediction prediction, Execution execution) {
        CellGrid excess = glances.grid();
        CellGrid tone = glances.grid();
        int columns = excess.columns;
        int rows = excess.rows;
        int tasks = (rows + ROWS_A_TASK - 1) / ROWS_A_TASK;
        execution.step(0, 0.7).parallel(tasks, task -> {
            for (int row = task * ROWS_A_TASK; row < Math.min((task + 1) * ROWS_A_TASK, rows); row++) {
                measure(glances, prediction, row, excess, tone);
            }
        });
        float floor = SUSPECT + 2 * excess.median();
        Scatter scatter = new Scatter(glances, prediction);
        BitSet seeds = new BitSet();
        execution.step(0.7, 1).parallel(tasks, task -> {
            BitSet found = new BitSet();
            for (int i = task * ROWS_A_TASK * columns; i < Math.min((task + 1) * ROWS_A_TASK, rows) * columns; i++) {
                if (excess.values[i] > floor) {
                    float deviation = scatter.at(glances, glances.pixelOf(i));
                    float noise = deviation * (1 + deviation / DROWNING);
                    excess.values[i] /=
                            floor + noise + SUSPECT_IN_WHITE * tone.values[i] + EDGE_ALLOWANCE * tone.rangeAround(i);
                }
                if (excess.values[i] > CERTAIN
                        && glances.differInShape(i % columns * CELL + 1, i / columns * CELL + 1)) {
                    found.set(i);
                }
            }
            synchronized (seeds) {
                seeds.or(found);
            }
        });
        CellGrid ghosts = glances.grid();
        for (int[] region : excess.regionsAbove(1, seeds)) {
            if (Arrays.stream(region)
                            .filter(seeds::get)
                            .limit(LEAST_CERTAIN_CELLS)
                            .count()
                    == LEAST_CERTAIN_CELLS) {
                ghosts.set(region, 1);
            }
        }
        return ghosts;
    }

    /** Finds each cell's mean excess, in the channel where it is largest, and its mean predicted tone. */
    private static void measure(Pair glances, Prediction prediction, int row, CellGrid excess, CellGrid tone) {
        int offset = row * excess.columns;
        // Summed with their signs, noise and the two sides of a shifted line cancel.
        float[] sums = new float[3 * excess.columns];
        for (int y = row * CELL; y < Math.min((row + 1) * CELL, glances.height); y++) {
            for (int x = 0, pixel = y * glances.width; x < glances.width; x++, pixel++) {
                tone.values[offset + x / CELL] += prediction.expected(1, glances.guide[1][pixel]) / (CELL * CELL);
                if (glances.shown[pixel] != 0) {
                    prediction.addExcess(glances, pixel, sums, x / CELL * 3);
                }
            }
        }
        for (int i = 0; i < excess.columns; i++) {
            excess.values[offset + i] = Math.max(
                            Math.abs(sums[3 * i]), Math.max(Math.abs(sums[3 * i + 1]), Math.abs(sums[3 * i + 2])))
                    / (CELL * CELL);
        }
    }
}
