package dev.exposurefusion.metrics.internal.score;

/** A value for each pixel, from the window round it in several planes. An instance serves one strip of columns. */
public interface LocalScore {
    /**
     * Scores the next row down.
     *
     * @param window for each plane, the rows of the window from top to bottom, with the margin on each side
     * @param out a value for each column, or NaN where there is nothing to judge
     */
    void scoreRow(double[][][] window, double[] out);
}
