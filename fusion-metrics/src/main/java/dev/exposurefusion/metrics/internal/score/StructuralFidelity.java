package dev.exposurefusion.metrics.internal.score;

/** One scale of TMQI's structural fidelity. The planes are the radiance and the picture. */
public final class StructuralFidelity implements LocalScore {
    public static final int MARGIN = GaussianWindow.MARGIN;

    /** The normal distribution is tabulated from -3, which no contrast gives, to 6. */
    private static final int STEPS_A_DEVIATION = 512;

    private static final double[] NORMAL = normalDistribution();

    private final GaussianWindow bell;
    private final double threshold;
    private final double[][] moments;

    /** {@code frequency} is the scale's, in cycles a degree. */
    public StructuralFidelity(double frequency, int width) {
        // Mannos and Sakrison's contrast sensitivity.
        double sensitivity = 260 * (0.0192 + 0.114 * frequency) * Math.exp(-Math.pow(0.114 * frequency, 1.1));
        threshold = 128 / (1.4 * sensitivity);
        bell = new GaussianWindow(width);
        moments = new double[5][width];
    }

    @Override
    public void scoreRow(double[][][] window, double[] out) {
        bell.mean(window[0], moments[0]);
        bell.mean(window[1], moments[1]);
        bell.meanProduct(window[0], window[0], moments[2]);
        bell.meanProduct(window[1], window[1], moments[3]);
        bell.meanProduct(window[0], window[1], moments[4]);
        for (int x = 0; x < out.length; x++) {
            double scene = deviation(moments[0][x], moments[2][x]);
            double shown = deviation(moments[1][x], moments[3][x]);
            double covariance = scene * shown == 0 ? 0 : moments[4][x] - moments[0][x] * moments[1][x];
            double p = visibility(scene);
            double q = visibility(shown);
            out[x] = (2 * p * q + 0.01) / (p * p + q * q + 0.01) * (covariance + 10) / (scene * shown + 10);
        }
    }

    /** Radiance reaches 2^32, where the rounding error of a flat patch would pass for visible contrast. */
    private static double deviation(double mean, double meanSquare) {
        double variance = meanSquare - mean * mean;
        return variance > 1e-14 * meanSquare ? Math.sqrt(variance) : 0;
    }

    private double visibility(double deviation) {
        double position = 3 * deviation / threshold * STEPS_A_DEVIATION;
        if (position >= NORMAL.length - 1) {
            return 1;
        }
        int below = (int) position;
        return NORMAL[below] + (position - below) * (NORMAL[below + 1] - NORMAL[below]);
    }

    private static double[] normalDistribution() {
        double[] table = new double[9 * STEPS_A_DEVIATION + 1];
        table[table.length - 1] = 1;
        for (int i = table.length - 2; i >= 0; i--) {
            double z = (i + 0.5) / STEPS_A_DEVIATION - 3;
            table[i] = table[i + 1] - Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / STEPS_A_DEVIATION;
        }
        return table;
    }
}
