package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WINDOW;

import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * The normalised gradient fields (Haber and Modersitzki 2006) of a guide and a frame, summed over the window around each cell of a
 * row. Every slope that stands above the noise counts alike, so a texture keeps its shape in any light, and outvotes the edge of a
 * shadow that falls across it. One thread's.
 */
final class Shapes {
    private static final int SIDE = 2 * WINDOW + 1;

    /** The means of the guide's slope squared, of the frame's, and of their product. */
    final float[][] means;

    private final Pair pair;
    private final float[][][] lumas;
    private final float[] noise;

    /** The same three for each cell of the rows in the window. */
    private final float[][][] ring;

    /** The guide's and the frame's: across, down, and what scales the two to a length of 1 if they are well above the noise. */
    private final float[][][] slopes;

    private final float[] faint;
    private final BoxMean box;
    private int next = -1;

    /** {@code noise} is by the guide's level. */
    Shapes(Pair pair, float[][] guide, float[][] frame, float[] noise) {
        this.pair = pair;
        this.lumas = new float[][][] {guide, frame};
        this.noise = noise;
        means = new float[3][pair.columns];
        ring = new float[3][SIDE][pair.columns];
        slopes = new float[2][3][pair.columns];
        faint = new float[pair.columns];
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
            float[] across = slopes[i][0];
            System.arraycopy(luma, 1, across, 0, last);
            RowMath.subtract(across, luma, across);
            RowMath.subtract(lumas[i][Math.min(row + 1, pair.rows - 1)], luma, slopes[i][1]);
            normalise(across, slopes[i][1], faint, ring[i][slot], slopes[i][2]);
        }
        RowMath.multiply(slopes[0][0], slopes[1][0], ring[2][slot]);
        RowMath.addProduct(slopes[0][1], slopes[1][1], ring[2][slot]);
        scale(slopes[0][2], slopes[1][2], ring[2][slot]);
    }

    /** A slope to a cell that is hidden, or beyond the grid, is drowned in noise. */
    private void lookUpNoise(int row) {
        int end = row + 1 < pair.rows ? pair.columns - 1 : 0;
        Comparison.lookUp(pair.guide[1], row * pair.columns, noise, faint);
        Arrays.fill(faint, end, faint.length, Float.POSITIVE_INFINITY);
        for (int y = row; y <= row + 1 && end > 0; y++) {
            int reach = y == row ? 1 : 0;
            pair.hidden.forEachRun(
                    y, (first, last) -> Arrays.fill(faint, Math.max(first - reach, 0), last, Float.POSITIVE_INFINITY));
        }
    }

    private static void normalise(float[] across, float[] down, float[] faint, float[] squares, float[] scales) {
        for (int x = 0; x < squares.length; x++) {
            float square = across[x] * across[x] + down[x] * down[x];
            float scale = 1 / (square + faint[x] * faint[x]);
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
