package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowMath;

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
            boolean ofFrame = task % 2 == 0;
            float[] tones = new float[256];
            for (int code = 0; code < tones.length; code++) {
                tones[code] = DIM + (ofFrame ? code / 255f : prediction.expected(c, (byte) code));
            }
            CellGrid clean = glances.grid();
            for (int row = 0; row < clean.rows; row++) {
                readClean(ghosts, glances, (ofFrame ? glances.frame : glances.guide)[c], tones, row, clean.values);
            }
            CellGrid near = clean.blurred(NEAR).blurred(NEAR);
            float[] far = near.blurred(FAR).values;
            RowMath.linear(far, 0.1f, 0.002f, far);
            RowMath.add(near.values, far, near.values);
            spread[task] = near;
        });
        CellGrid[] ratios = new CellGrid[glances.channels];
        for (int c = 0; c < ratios.length; c++) {
            ratios[c] = spread[2 * c];
            RowMath.divide(ratios[c].values, spread[2 * c + 1].values, ratios[c].values);
            RowMath.clamp(ratios[c].values, 1 / MOST, MOST, ratios[c].values);
        }
        return ratios;
    }

    private static void readClean(CellGrid ghosts, Pair glances, byte[] plane, float[] tones, int row, float[] out) {
        int first = row * ghosts.columns;
        for (int i = first, pixel = glances.pixelOf(first); i < first + ghosts.columns; i++, pixel += Ghosts.CELL) {
            if (ghosts.values[i] == 0 && glances.shown[pixel] != 0 && !Pair.isClipped(glances.guide, pixel)) {
                out[i] = tones[plane[pixel] & 0xFF];
            }
        }
    }
}
