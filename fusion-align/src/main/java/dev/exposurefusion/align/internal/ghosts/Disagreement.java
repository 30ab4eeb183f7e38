package dev.exposurefusion.align.internal.ghosts;

/** How far a cell of a frame's glance is from its prediction, beside what noise, blur and misalignment explain. */
final class Disagreement {
    /** What may be part of a ghost, in tones from 0 to 1: in black, and how much more in white. */
    private static final float SUSPECT = 0.012f;

    private static final float SUSPECT_IN_WHITE = 0.04f;

    /** The share of the contrast around a cell that is put down to blur and to what alignment left. */
    private static final float EDGE_ALLOWANCE = 0.15f;

    /** Noise beyond this also bends the curves of a prediction, so it counts more than its deviation. */
    private static final float DROWNING = 0.015f;

    private static final int TYPICAL_CELLS = 2001;

    private final Pair glances;
    private final Prediction prediction;
    private final Scatter scatter;
    private final float floor;

    Disagreement(Pair glances, Prediction prediction) {
        this.glances = glances;
        this.prediction = prediction;
        scatter = new Scatter(glances, prediction);
        int cells = glances.columns * glances.rows;
        float[] some = new float[Math.min(cells, TYPICAL_CELLS)];
        float[] sums = new float[3];
        for (int i = 0; i < some.length; i++) {
            int cell = (int) ((long) i * cells / some.length);
            some[i] = excess(cell % glances.columns, cell / glances.columns, sums);
        }
        floor = SUSPECT + 2 * Ranks.select(some, some.length, some.length / 2);
    }

    /** Returns more than 1 if a cell may be part of a ghost. {@code sums} is room for three numbers. */
    float at(int column, int row, float[] sums) {
        float excess = excess(column, row, sums);
        return excess > floor ? excess / allowed(column, row) : 0;
    }

    private float allowed(int column, int row) {
        float deviation = scatter.at(glances, glances.pixelOf(column, row));
        float least = Float.POSITIVE_INFINITY;
        float most = 0;
        for (int y = Math.max(row - 1, 0); y <= Math.min(row + 1, glances.rows - 1); y++) {
            for (int x = Math.max(column - 1, 0); x <= Math.min(column + 1, glances.columns - 1); x++) {
                float tone = tone(x, y);
                least = Math.min(least, tone);
                most = Math.max(most, tone);
            }
        }
        return floor
                + deviation * (1 + deviation / DROWNING)
                + SUSPECT_IN_WHITE * tone(column, row)
                + EDGE_ALLOWANCE * (most - least);
    }

    /** Returns a cell's mean excess, in the channel where it is largest. */
    private float excess(int column, int row, float[] sums) {
        // Summed with their signs, noise and the two sides of a shifted line cancel.
        sums[0] = 0;
        sums[1] = 0;
        sums[2] = 0;
        for (int i = 0; i < Ghosts.CELL * Ghosts.CELL; i++) {
            int x = column * Ghosts.CELL + i % Ghosts.CELL;
            int y = row * Ghosts.CELL + i / Ghosts.CELL;
            if (x < glances.width && y < glances.height && glances.shown[y * glances.width + x] != 0) {
                prediction.addExcess(glances, y * glances.width + x, sums);
            }
        }
        return Prediction.largest(sums) / (Ghosts.CELL * Ghosts.CELL);
    }

    /** Returns a cell's mean predicted tone. */
    private float tone(int column, int row) {
        byte[] green = glances.guide[1];
        int pixel = glances.pixelOf(column, row);
        int right = column * Ghosts.CELL + 1 < glances.width ? 1 : 0;
        int down = row * Ghosts.CELL + 1 < glances.height ? glances.width : 0;
        return 0.25f
                * (prediction.expected(1, green[pixel])
                        + prediction.expected(1, green[pixel + right])
                        + prediction.expected(1, green[pixel + down])
                        + prediction.expected(1, green[pixel + down + right]));
    }
}
