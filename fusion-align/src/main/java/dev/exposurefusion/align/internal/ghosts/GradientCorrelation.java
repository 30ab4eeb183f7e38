package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WINDOW;

import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * Correlates the normalised gradient fields (Haber and Modersitzki 2006) of a guide and a frame, in a window around each cell of a
 * row. All gradients above the noise count equally, so a texture matches itself in any light, and outweighs the edge of a shadow
 * that falls across it. Not thread-safe.
 */
final class GradientCorrelation {
    private static final int SIDE = 2 * WINDOW + 1;

    /** The window means of the guide's squared gradient, of the frame's, and of their dot product. */
    final float[][] means;

    private final ProxyPair pair;
    private final float[][][] lumas;
    private final float[] noise;

    /** The same three for each cell of the rows in the window. */
    private final float[][][] ring;

    /** For the guide and the frame: the horizontal gradient, the vertical one, and the squared normalising factor. */
    private final float[][][] gradients;

    private final float[] rowNoise;
    private final BoxMean box;
    private int next = -1;

    /** {@code noise} is by the guide's level. */
    GradientCorrelation(ProxyPair pair, float[][] guide, float[][] frame, float[] noise) {
        this.pair = pair;
        this.lumas = new float[][][] {guide, frame};
        this.noise = noise;
        means = new float[3][pair.columns];
        ring = new float[3][SIDE][pair.columns];
        gradients = new float[2][3][pair.columns];
        rowNoise = new float[pair.columns];
        box = new BoxMean(pair.columns, WINDOW);
    }

    /** Rows must be asked for in order, from any first one. */
    void moveTo(int row) {
        for (next = next < 0 ? row : next; next < row + SIDE; next++) {
            products(Math.min(Math.max(next - WINDOW, 0), pair.rows - 1), next % SIDE);
        }
        for (int i = 0; i < means.length; i++) {
            box.mean(ring[i], row % SIDE, means[i]);
        }
    }

    private void products(int row, int slot) {
        lookUpNoise(row);
        int last = pair.columns - 1;
        for (int i = 0; i < lumas.length; i++) {
            float[] luma = lumas[i][row];
            float[] across = gradients[i][0];
            System.arraycopy(luma, 1, across, 0, last);
            RowMath.subtract(across, luma, across);
            RowMath.subtract(lumas[i][Math.min(row + 1, pair.rows - 1)], luma, gradients[i][1]);
            normalise(across, gradients[i][1], rowNoise, ring[i][slot], gradients[i][2]);
        }
        RowMath.multiply(gradients[0][0], gradients[1][0], ring[2][slot]);
        RowMath.addProduct(gradients[0][1], gradients[1][1], ring[2][slot]);
        scale(gradients[0][2], gradients[1][2], ring[2][slot]);
    }

    /** A gradient towards a cell that is hidden or outside the grid gets infinite noise, so that it does not count. */
    private void lookUpNoise(int row) {
        int end = row + 1 < pair.rows ? pair.columns - 1 : 0;
        FrameDifference.lookUp(pair.guide[1], row * pair.columns, noise, rowNoise);
        Arrays.fill(rowNoise, end, rowNoise.length, Float.POSITIVE_INFINITY);
        for (int y = row; y <= row + 1 && end > 0; y++) {
            int reach = y == row ? 1 : 0;
            pair.hidden.forEachRun(
                    y,
                    (first, last) -> Arrays.fill(rowNoise, Math.max(first - reach, 0), last, Float.POSITIVE_INFINITY));
        }
    }

    private static void normalise(float[] across, float[] down, float[] rowNoise, float[] squares, float[] scales) {
        for (int x = 0; x < squares.length; x++) {
            float square = across[x] * across[x] + down[x] * down[x];
            float scale = 1 / (square + rowNoise[x] * rowNoise[x]);
            squares[x] = square * scale;
            scales[x] = scale;
        }
    }

    private static void scale(float[] a, float[] b, float[] products) {
        for (int x = 0; x < products.length; x++) {
            products[x] *= (float) Math.sqrt(a[x] * b[x]);
        }
    }
}
