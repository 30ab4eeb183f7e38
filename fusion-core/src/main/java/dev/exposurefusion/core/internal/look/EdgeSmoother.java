package dev.exposurefusion.core.internal.look;

import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * Smooths planes far, but not across a guide's edges: weighted least squares, solved along columns and rows in turn (Min and
 * others, "Fast global image smoothing", 2014). A small thing has much edge for its area, and so joins its surroundings.
 */
final class EdgeSmoother {
    private static final int ROUNDS = 3;

    private final int width;
    private final int height;
    private final double reach;

    /** Each pixel's tie to the one below, and, transposed, to the one on its right. */
    private final float[] down;

    private final float[] across;

    /** {@code reach} is in pixels, and {@code edge} the step of the guide that cuts a tie to 1/e. */
    EdgeSmoother(float[] guide, int width, double reach, double edge) {
        this.width = width;
        this.height = guide.length / width;
        this.reach = reach;
        this.down = ties(guide, width, (float) edge);
        this.across = ties(transposed(guide, width, new float[guide.length]), height, (float) edge);
    }

    float[] smooth(float[] plane) {
        float[] upright = plane.clone();
        float[] turned = new float[plane.length];
        float[] carried = new float[plane.length];
        for (int round = 0; round < ROUNDS; round++) {
            // Each round is a quarter as stiff, which removes the streaks of the one before (Equation 12).
            float stiffness =
                    (float) (1.5 * reach * reach * Math.pow(4, ROUNDS - 1 - round) / (Math.pow(4, ROUNDS) - 1));
            solveColumns(upright, down, width, stiffness, carried);
            solveColumns(transposed(upright, width, turned), across, height, stiffness, carried);
            transposed(turned, height, upright);
        }
        return upright;
    }

    private static float[] ties(float[] guide, int width, float edge) {
        float[] ties = new float[guide.length];
        for (int i = 0; i < guide.length - width; i++) {
            ties[i] = -Math.abs(guide[i + width] - guide[i]) / edge;
        }
        RowMath.exp(ties, ties);
        Arrays.fill(ties, guide.length - width, guide.length, 0);
        return ties;
    }

    /** The Thomas algorithm, on all the columns at once. */
    private static void solveColumns(float[] plane, float[] ties, int width, float stiffness, float[] carried) {
        for (int i = 0; i < width; i++) {
            float scale = 1 / (1 + stiffness * ties[i]);
            carried[i] = stiffness * ties[i] * scale;
            plane[i] *= scale;
        }
        for (int i = width; i < plane.length; i++) {
            float above = stiffness * ties[i - width];
            float below = stiffness * ties[i];
            float scale = 1 / (1 + below + above * (1 - carried[i - width]));
            carried[i] = below * scale;
            plane[i] = (plane[i] + above * plane[i - width]) * scale;
        }
        for (int i = plane.length - width - 1; i >= 0; i--) {
            plane[i] += carried[i] * plane[i + width];
        }
    }

    private static float[] transposed(float[] plane, int width, float[] out) {
        int height = plane.length / width;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                out[x * height + y] = plane[y * width + x];
            }
        }
        return out;
    }
}
