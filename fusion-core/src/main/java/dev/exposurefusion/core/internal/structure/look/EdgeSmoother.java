package dev.exposurefusion.core.internal.structure.look;

import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Smooths planes over long distances, but not across a guide's edges: weighted least squares, solved along columns and rows in turn (Min and
 * others, "Fast global image smoothing", 2014). A small object has a long edge for its area, and so merges with its surroundings.
 */
final class EdgeSmoother {
    private static final int ROUNDS = 3;

    /** By round: the equations of the columns, and then those of the rows, transposed. */
    private final List<Columns> steps = new ArrayList<>();

    private final int width;

    /** {@code reach} is in pixels, and {@code edge} the step of the guide that weakens the coupling of two pixels to 1/e. */
    EdgeSmoother(float[] guide, int width, double reach, double edge) {
        this.width = width;
        float[][] rows = rows(guide);
        float[][] down = couplings(rows, (float) edge);
        float[][] across = couplings(transposed(rows, new float[width][rows.length]), (float) edge);
        for (int round = 0; round < ROUNDS; round++) {
            // Each round is a quarter as stiff, which removes the streaks of the one before (Equation 12).
            float stiffness =
                    (float) (1.5 * reach * reach * Math.pow(4, ROUNDS - 1 - round) / (Math.pow(4, ROUNDS) - 1));
            steps.addAll(List.of(new Columns(down, stiffness), new Columns(across, stiffness)));
        }
    }

    float[] smooth(float[] plane) {
        float[][] rows = rows(plane);
        float[][] turned = new float[width][rows.length];
        for (int round = 0; round < ROUNDS; round++) {
            steps.get(2 * round).solve(rows);
            steps.get(2 * round + 1).solve(transposed(rows, turned));
            transposed(turned, rows);
        }
        float[] smooth = new float[plane.length];
        for (int y = 0; y < rows.length; y++) {
            System.arraycopy(rows[y], 0, smooth, y * width, width);
        }
        return smooth;
    }

    private float[][] rows(float[] plane) {
        float[][] rows = new float[plane.length / width][];
        Arrays.setAll(rows, y -> Arrays.copyOfRange(plane, y * width, (y + 1) * width));
        return rows;
    }

    /** Returns each pixel's coupling to the one below. */
    private static float[][] couplings(float[][] guide, float edge) {
        float[][] couplings = new float[guide.length][guide[0].length];
        for (int y = 0; y + 1 < guide.length; y++) {
            distance(guide[y], guide[y + 1], -1 / edge, couplings[y]);
            RowMath.exp(couplings[y], couplings[y]);
        }
        return couplings;
    }

    private static void distance(float[] a, float[] b, float scale, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = scale * Math.abs(a[x] - b[x]);
        }
    }

    private static float[][] transposed(float[][] rows, float[][] out) {
        for (int x = 0; x < out.length; x++) {
            column(rows, x, out[x]);
        }
        return out;
    }

    private static void column(float[][] rows, int x, float[] out) {
        for (int y = 0; y < out.length; y++) {
            out[y] = rows[y][x];
        }
    }

    /**
     * The Thomas algorithm, on all the columns at once. It factorises once for all the planes, so four planes take a fifth of the
     * time of fusion-detail's direct solver.
     */
    private static final class Columns {
        private final float[][] scales;
        private final float[][] carried;

        Columns(float[][] couplings, float stiffness) {
            scales = new float[couplings.length][couplings[0].length];
            carried = new float[couplings.length][couplings[0].length];
            for (int y = 0; y < couplings.length; y++) {
                // The last row's couplings are 0, so they also serve as those above the first row.
                int above = Math.floorMod(y - 1, couplings.length);
                eliminate(couplings[above], carried[above], couplings[y], stiffness, scales[y], carried[y]);
            }
        }

        void solve(float[][] rows) {
            for (int y = 1; y < rows.length; y++) {
                RowMath.addProduct(carried[y - 1], rows[y - 1], rows[y]);
            }
            for (int y = rows.length - 1; y >= 0; y--) {
                RowMath.multiply(rows[y], scales[y], rows[y]);
                if (y + 1 < rows.length) {
                    RowMath.addProduct(carried[y], rows[y + 1], rows[y]);
                }
            }
        }

        private static void eliminate(
                float[] above, float[] carriedAbove, float[] below, float stiffness, float[] scale, float[] carried) {
            for (int x = 0; x < scale.length; x++) {
                float own = 1 / (1 + stiffness * (below[x] + above[x] * (1 - carriedAbove[x])));
                scale[x] = own;
                carried[x] = stiffness * below[x] * own;
            }
        }
    }
}
