package dev.exposurefusion.core.internal.structure.look;

/** The distribution of a small plane's tones. Unlike those of {@code Engine.quantiles}, its quantiles are
 * interpolated, so the controls that a look derives from them change smoothly. */
final class ToneHistogram {
    private static final int BINS = 1024;

    private final int[] counts = new int[BINS];
    private final int total;

    ToneHistogram(float[] plane) {
        for (float tone : plane) {
            counts[Math.min(Math.max((int) (tone * BINS), 0), BINS - 1)]++;
        }
        total = plane.length;
    }

    double quantile(double share) {
        double left = share * total;
        int bin = 0;
        while (bin < BINS - 1 && left >= counts[bin]) {
            left -= counts[bin++];
        }
        return (bin + left / Math.max(1, counts[bin])) / BINS;
    }

    static double mean(float[] plane) {
        double sum = 0;
        for (float value : plane) {
            sum += value;
        }
        return sum / plane.length;
    }

    static double mean(float[] plane, float[] weights) {
        double sum = 0;
        double total = Double.MIN_NORMAL;
        for (int i = 0; i < plane.length; i++) {
            sum += weights[i] * plane[i];
            total += weights[i];
        }
        return sum / total;
    }
}
