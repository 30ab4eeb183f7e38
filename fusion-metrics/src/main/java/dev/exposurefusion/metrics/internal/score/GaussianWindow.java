package dev.exposurefusion.metrics.internal.score;

import java.util.Arrays;

/** Means under the 11 x 11 Gaussian window of SSIM. */
final class GaussianWindow {
    static final int SIDE = 11;
    static final int MARGIN = SIDE / 2;
    private static final double SIGMA = 1.5;
    private static final double[] TAPS = taps();

    private final double[] column;
    private final double[] shifted;

    GaussianWindow(int width) {
        column = new double[width + SIDE - 1];
        shifted = new double[width];
    }

    static double tap(int index) {
        return TAPS[index];
    }

    void mean(double[][] rows, double[] out) {
        Arrays.fill(column, 0);
        for (int i = 0; i < SIDE; i++) {
            add(rows[i], TAPS[i], column);
        }
        across(out);
    }

    void meanProduct(double[][] a, double[][] b, double[] out) {
        Arrays.fill(column, 0);
        for (int i = 0; i < SIDE; i++) {
            addProduct(a[i], b[i], TAPS[i], column);
        }
        across(out);
    }

    private void across(double[] out) {
        Arrays.fill(out, 0);
        for (int i = 0; i < SIDE; i++) {
            System.arraycopy(column, i, shifted, 0, shifted.length);
            add(shifted, TAPS[i], out);
        }
    }

    private static void add(double[] row, double tap, double[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] += tap * row[x];
        }
    }

    private static void addProduct(double[] a, double[] b, double tap, double[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] += tap * a[x] * b[x];
        }
    }

    private static double[] taps() {
        double[] bell = new double[SIDE];
        Arrays.setAll(bell, i -> Math.exp(-(i - MARGIN) * (i - MARGIN) / (2 * SIGMA * SIGMA)));
        double sum = Arrays.stream(bell).sum();
        return Arrays.stream(bell).map(tap -> tap / sum).toArray();
    }
}
