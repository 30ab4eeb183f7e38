package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** The linear algebra of detail extraction. */
interface Solver {
    /**
     * Decomposes, at each pixel, the matrix that has a frame's gradient in each row (Equation 10).
     *
     * @param gradients for each frame, the gradient across and the gradient down
     * @return the larger singular value, the smaller, and the x and y of the larger's right singular vector
     */
    Raster singularValues(List<Raster> gradients);

    /**
     * Replaces rows {@code from} to {@code to - 1} of the layer by the solutions of (I + step D' A D) x = row, where
     * D takes differences and A has the row's stiffness on its diagonal.
     */
    void smoothRows(float[][] layer, float[][] stiffness, float step, int from, int to);

    /** Does the same to columns. */
    void smoothColumns(float[][] layer, float[][] stiffness, float step, int from, int to);
}
