package dev.exposurefusion.align.internal.upright;

/** Fits {@code y = intercept + slope * x} by weighted least squares. */
final class LineFit {
    private double total;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;

    void add(double x, double y, double weight) {
        total += weight;
        sumX += weight * x;
        sumY += weight * y;
        sumXx += weight * x * x;
        sumXy += weight * x * y;
    }

    double slope() {
        return (sumXy - sumX * sumY / total) / spread();
    }

    double intercept() {
        return (sumY - slope() * sumX) / total;
    }

    /** Returns the deviation of the fitted y at this x, if each weight is the inverse of its point's variance. */
    double uncertainty(double x) {
        return Math.sqrt(1 / total + Math.pow(x - sumX / total, 2) / spread());
    }

    private double spread() {
        return sumXx - sumX * sumX / total;
    }
}
