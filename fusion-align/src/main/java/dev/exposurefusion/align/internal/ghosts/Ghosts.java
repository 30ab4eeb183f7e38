package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.core.Execution;
import java.util.List;

/**
 * Finds where a frame shows other things than its guide, on a grid of cells of a glance. A ghost is a region that
 * disagrees with its prediction in tone, and somewhere also in shape. Noise is too weak for that, a hot pixel too small,
 * and a lamp that flickers keeps its shape.
 */
final class Ghosts {
    /** In pixels of the glance. */
    static final int CELL = 2;

    /** A ghost has some cells that disagree this many times more than is allowed, and in shape. */
    private static final float CERTAIN = 2.5f;

    private static final int LEAST_CERTAIN_CELLS = 8;

    /** One cell in this many is probed, a knight's move apart, so that no row, column or diagonal is passed over. */
    private static final int PROBED = 5;

    private static final int ROWS_A_TASK = 32;

    private Ghosts() {}

    /** Only the probes, and the regions that they fall in, are ever measured. */
    static CellMask find(Pair glances, Prediction prediction, Execution execution) {
        Disagreement disagreement = new Disagreement(glances, prediction);
        CellMask suspects = glances.mask();
        execution.parallel((glances.rows + ROWS_A_TASK - 1) / ROWS_A_TASK, task -> {
            for (int row = task * ROWS_A_TASK; row < Math.min((task + 1) * ROWS_A_TASK, glances.rows); row++) {
                probe(disagreement, row, suspects);
            }
        });
        float[] sums = new float[3];
        CellMask certain = glances.mask();
        List<int[]> regions = suspects.regions(cell -> {
            float strength = disagreement.at(cell % glances.columns, cell / glances.columns, sums);
            if (strength > CERTAIN) {
                certain.add(cell);
            }
            return strength > 1;
        });
        CellMask ghosts = glances.mask();
        for (int[] region : regions) {
            if (isGhost(region, certain, glances)) {
                ghosts.addAll(region);
            }
        }
        return ghosts;
    }

    private static void probe(Disagreement disagreement, int row, CellMask suspects) {
        float[] sums = new float[3];
        for (int column = 2 * row % PROBED; column < suspects.columns; column += PROBED) {
            if (disagreement.at(column, row, sums) > 1) {
                synchronized (suspects) {
                    suspects.add(row * suspects.columns + column);
                }
            }
        }
    }

    private static boolean isGhost(int[] region, CellMask certain, Pair glances) {
        int missing = LEAST_CERTAIN_CELLS;
        for (int i = 0; missing > 0 && missing <= region.length - i; i++) {
            int cell = region[i];
            if (certain.has(cell)
                    && glances.differInShape(cell % glances.columns * CELL + 1, cell / glances.columns * CELL + 1)) {
                missing--;
            }
        }
        return missing == 0;
    }
}
