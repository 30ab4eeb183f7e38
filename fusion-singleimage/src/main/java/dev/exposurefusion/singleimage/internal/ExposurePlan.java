package dev.exposurefusion.singleimage.internal;

/**
 * The exposures that SEF simulates, numbered from {@code -darker} to {@code brighter}; 0 is the picture itself.
 *
 * @param alpha the largest gain
 * @param beta the width of each exposure's band of tones
 * @param darker how many are darker than the picture
 * @param brighter how many are brighter
 */
record ExposurePlan(double alpha, double beta, int darker, int brighter) {
    private static final int MOST_STEPS = 50;

    /** Returns the fewest exposures whose bands leave no gap. The darker the median, the more are brighter. */
    static ExposurePlan of(double alpha, double beta, double median) {
        for (int steps = 1; ; steps++) {
            int darker = (int) (steps * median);
            ExposurePlan plan = new ExposurePlan(alpha, beta, darker, steps - darker);
            if (plan.leavesNoGap() || steps == MOST_STEPS) {
                return plan;
            }
        }
    }

    double gain(int k) {
        return Math.pow(alpha, (double) Math.abs(k) / Math.max(darker, brighter));
    }

    /** Returns the upper end of an exposure's band. */
    double top(int k) {
        return 1 - (k + darker) * (1 - beta) / (darker + brighter);
    }

    private boolean leavesNoGap() {
        return top(1) / gain(1) >= top(0) - beta && top(0) >= (top(-1) - beta - 1) / gain(1) + 1;
    }
}
