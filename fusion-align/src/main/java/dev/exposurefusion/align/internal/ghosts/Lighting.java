package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.Execution;

/**
 * By how much a frame is lighter than its prediction around its ghosts, carried into them. Flare, vignetting and a
 * camera's own local tones are in no curve, and a repair without them would have an outline.
 */
final class Lighting {
    /** In cells: how far the nearest clean surroundings are heard, and those that stand in for them inside a ghost. */
    private static final int NEAR = 4;

    private static final int FAR = 24;

    /** Keeps a ratio of dark samples from being all noise. */
    static final float DIM = 0.05f;

    private static final float MOST = 1.5f;

    private Lighting() {}

    /** Returns for each channel the ratio of the frame to its prediction, both with {@link #DIM} added. */
    static CellGrid[] around(CellGrid ghosts, Pair glances, Prediction prediction, Execution execution) {
        CellGrid[] spread = new CellGrid[2 * glances.channels];
        execution.parallel(spread.length, task -> {
            int c = task / 2;
            CellGrid clean = glances.grid();
            for (int i = 0; i < clean.values.length; i++) {
                int pixel = glances.pixelOf(i);
                if (ghosts.values[i] == 0 && glances.shown[pixel] != 0 && !Pair.isClipped(glances.guide, pixel)) {
                    clean.values[i] = DIM
                            + (task % 2 == 0
                                    ? (glances.frame[c][pixel] & 0xFF) / 255f
                                    : prediction.expected(c, glances.guide[c][pixel]));
                }
            }
            CellGrid near = clean.blurred(NEAR).blurred(NEAR);
            CellGrid far = near.blurred(FAR);
            for (int i = 0; i < near.values.length; i++) {
                near.values[i] += 0.1f * far.values[i] + 0.002f;
            }
            spread[task] = near;
        });
        CellGrid[] ratios = new CellGrid[glances.channels];
        for (int c = 0; c < ratios.length; c++) {
            ratios[c] = spread[2 * c];
            for (int i = 0; i < ratios[c].values.length; i++) {
                ratios[c].values[i] =
                        Math.min(Math.max(ratios[c].values[i] / spread[2 * c + 1].values[i], 1 / MOST), MOST);
            }
        }
        return ratios;
    }
}
