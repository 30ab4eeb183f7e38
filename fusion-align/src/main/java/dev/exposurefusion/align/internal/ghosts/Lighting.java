package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;

/**
 * By how much a frame is lighter than its prediction around its ghosts, carried into them. Flare, vignetting and a
 * camera's own local tones are in no curve, and a repair without them would have an outline.
 */
final class Lighting {
    /** Light changes slowly, so it is worked out in blocks of this many cells a side. */
    static final int BLOCK = 3;

    /** In blocks: how far the nearest clean surroundings are heard, and those that stand in for them inside a ghost. */
    private static final int NEAR = 1;

    private static final int FAR = 8;

    /** Keeps a ratio of dark samples from being all noise. */
    static final float DIM = 0.05f;

    private static final float MOST = 1.5f;

    private Lighting() {}

    /** Returns for each channel, by block, the ratio of the frame to its prediction, both with {@link #DIM} added. */
    static List<CellGrid> around(CellMask ghosts, Pair glances, Prediction prediction) {
        CellGrid[] seen = new CellGrid[3];
        CellGrid[] predicted = new CellGrid[3];
        for (int c = 0; c < 3; c++) {
            seen[c] = new CellGrid((glances.columns + BLOCK - 1) / BLOCK, (glances.rows + BLOCK - 1) / BLOCK);
            predicted[c] = new CellGrid(seen[c].columns, seen[c].rows);
        }
        CellMask clean = ghosts.inverted();
        for (int row = 0; row < glances.rows; row++) {
            int y = row;
            clean.forEachRun(row, (first, end) -> add(glances, prediction, y, first, end, seen, predicted));
        }
        List<CellGrid> ratios = new ArrayList<>();
        for (int c = 0; c < glances.channels; c++) {
            CellGrid ratio = spread(seen[c]);
            RowMath.divide(ratio.values, spread(predicted[c]).values, ratio.values);
            RowMath.clamp(ratio.values, 1 / MOST, MOST, ratio.values);
            ratios.add(ratio);
        }
        return ratios;
    }

    private static void add(
            Pair glances, Prediction prediction, int row, int first, int end, CellGrid[] seen, CellGrid[] predicted) {
        for (int column = first; column < end; column++) {
            int pixel = glances.pixelOf(column, row);
            if (glances.shown[pixel] != 0 && !Pair.isClipped(glances.guide, pixel)) {
                int block = row / BLOCK * seen[0].columns + column / BLOCK;
                for (int c = 0; c < 3; c++) {
                    seen[c].values[block] += DIM + (glances.frame[c][pixel] & 0xFF) * (1 / 255f);
                    predicted[c].values[block] += DIM + prediction.expected(c, glances.guide[c][pixel]);
                }
            }
        }
    }

    private static CellGrid spread(CellGrid sums) {
        CellGrid near = sums.blurred(NEAR).blurred(NEAR);
        float[] far = near.blurred(FAR).values;
        RowMath.linear(far, 0.1f, 0.002f * BLOCK * BLOCK, far);
        RowMath.add(near.values, far, near.values);
        return near;
    }
}
