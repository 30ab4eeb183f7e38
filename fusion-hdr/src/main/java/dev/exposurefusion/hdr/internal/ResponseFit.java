package dev.exposurefusion.hdr.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Recovers a camera's response after Debevec and Malik (1997). It finds the curve g, from a sample to the stops of its light, and
 * the exposures t that minimise
 *
 * <pre>
 * sum over patches, and neighbouring exposures a and b, of weight * (g(z_b) - g(z_a) - (t_b - t_a))^2
 *   + SMOOTHNESS * sum over the knots of (the change of g's slope against log z)^2
 * </pre>
 *
 * <p>Unlike in the paper, a pure gamma curve has no smoothness cost, the weight is the inverse of the variance and falls for
 * outliers, and the three channels share the curve, which keeps grey neutral.
 */
public final class ResponseFit {
    /** Evenly spaced in the square root of the sample. */
    private static final int KNOTS = 48;

    private static final double FIRST_ROOT = 0.09;
    private static final double SMOOTHNESS = 2e-4;

    /** The weight that holds each exposure near the stated one. It matters only where the pixels do not determine it. */
    private static final double WEAK_PRIOR = 1e-4;

    private static final double STRONG_PRIOR = 1e3;
    private static final double GAMMA = 2.2;
    private static final double MIN_GAMMA = 0.4;
    private static final double MAX_GAMMA = 20;

    /** In stops squared: no camera follows one curve more closely. */
    private static final double MODEL_VARIANCE = 4e-4;

    private static final double OUTLIER = 4;
    private static final int ROUNDS = 4;

    private final ExposureEstimate exposures;
    private final double[] stated;
    private final boolean exact;

    /** The curve at the knots, and then the exposures. */
    private double[] solution;

    private DMatrixRMaj normal = new DMatrixRMaj(0, 0);
    private DMatrixRMaj rightSide = new DMatrixRMaj(0, 0);

    /** Unless the stated exposures are exact, only their overall spread is fixed, since the pixels cannot separate it from a gamma. */
    public ResponseFit(ExposureEstimate exposures, double[] stated, boolean exact) {
        this.exposures = exposures;
        this.stated = stated;
        this.exact = exact;
        solution = new double[KNOTS + stated.length];
        Arrays.setAll(solution, i -> i < KNOTS ? GAMMA * logOfKnot(i) : stated[i - KNOTS]);
        for (int round = 0; round < ROUNDS; round++) {
            solve(round > 0);
        }
    }

    public double[] stops() {
        return Arrays.copyOfRange(solution, KNOTS, solution.length);
    }

    /** Returns the linear light of a sample, up to a factor. Below the first knot the curve is a straight line through 0. */
    public double light(double sample) {
        double root = Math.sqrt(sample);
        return root < FIRST_ROOT
                ? Math.pow(2, solution[0]) * sample / (FIRST_ROOT * FIRST_ROOT)
                : Math.pow(2, at(place(sample)));
    }

    private void solve(boolean robust) {
        normal = new DMatrixRMaj(solution.length, solution.length);
        rightSide = new DMatrixRMaj(solution.length, 1);
        double total = 1e-9;
        for (int i = 1; i < stated.length; i++) {
            total += addPair(exposures.darkestFirst[i - 1], exposures.darkestFirst[i], robust);
        }
        CommonOps_DDRM.divide(normal, total);
        addPriors();
        DMatrixRMaj solved = new DMatrixRMaj(solution.length, 1);
        if (CommonOps_DDRM.solveSPD(normal, rightSide, solved)
                && Arrays.stream(solved.data).allMatch(Double::isFinite)) {
            solution = solved.data;
        }
        double[] free = solution.clone();
        for (int i = KNOTS - 2; i >= 0; i--) {
            double run = logOfKnot(i + 1) - logOfKnot(i);
            solution[i] = solution[i + 1] - Math.min(Math.max(free[i + 1] - free[i], MIN_GAMMA * run), MAX_GAMMA * run);
        }
    }

    private double addPair(int darker, int brighter, boolean robust) {
        PatchSamples a = exposures.patches[darker];
        PatchSamples b = exposures.patches[brighter];
        int[] unknowns = {0, 0, 0, 0, KNOTS + darker, KNOTS + brighter};
        double[] factors = {0, 0, 0, 0, 1, -1};
        double total = 0;
        for (int i = 0; i < a.means.length; i++) {
            if (!Float.isNaN(a.means[i] + b.means[i])) {
                double from = place(a.means[i]);
                double to = place(b.means[i]);
                double variance =
                        MODEL_VARIANCE + a.variances[i] * squaredSlope(from) + b.variances[i] * squaredSlope(to);
                double residual = at(to) - at(from) - solution[KNOTS + brighter] + solution[KNOTS + darker];
                double weight = 1 / (variance + (robust ? residual * residual / OUTLIER : 0));
                setInterpolation(from, -1, 0, unknowns, factors);
                setInterpolation(to, 1, 2, unknowns, factors);
                add(unknowns, factors, 0, weight);
                total += weight;
            }
        }
        return total;
    }

    private void addPriors() {
        for (int i = 1; i < KNOTS - 1; i++) {
            double before = 1 / (logOfKnot(i) - logOfKnot(i - 1));
            double after = 1 / (logOfKnot(i + 1) - logOfKnot(i));
            add(new int[] {i - 1, i, i + 1}, new double[] {before, -before - after, after}, 0, SMOOTHNESS);
        }
        // These two fix the curve's offset, and its gamma if no patch does.
        add(new int[] {KNOTS - 1}, new double[] {1}, 0, 1);
        add(new int[] {KNOTS / 2}, new double[] {1}, GAMMA * logOfKnot(KNOTS / 2), 1e-8);
        double mean = Arrays.stream(stated).average().orElseThrow();
        double[] offsets = Arrays.stream(stated).map(stops -> stops - mean).toArray();
        add(
                IntStream.range(KNOTS, solution.length).toArray(),
                offsets,
                Arrays.stream(offsets).map(offset -> offset * offset).sum(),
                STRONG_PRIOR);
        for (int i = 0; i < stated.length; i++) {
            add(new int[] {KNOTS + i}, new double[] {1}, stated[i], exact ? STRONG_PRIOR : WEAK_PRIOR);
        }
    }

    private void add(int[] unknowns, double[] factors, double value, double weight) {
        for (int i = 0; i < unknowns.length; i++) {
            rightSide.data[unknowns[i]] += weight * factors[i] * value;
            for (int j = 0; j < unknowns.length; j++) {
                normal.data[unknowns[i] * solution.length + unknowns[j]] += weight * factors[i] * factors[j];
            }
        }
    }

    private static void setInterpolation(double place, int sign, int first, int[] unknowns, double[] factors) {
        unknowns[first] = (int) place;
        unknowns[first + 1] = (int) place + 1;
        factors[first + 1] = sign * (place - (int) place);
        factors[first] = sign - factors[first + 1];
    }

    private double at(double place) {
        int below = (int) place;
        return solution[below] + (place - below) * (solution[below + 1] - solution[below]);
    }

    private double squaredSlope(double place) {
        int below = (int) place;
        double slope = (solution[below + 1] - solution[below]) / (knot(below + 1) - knot(below));
        return slope * slope;
    }

    /** Returns a sample's position as a fractional knot index, which is always below the last. */
    private static double place(double sample) {
        return Math.min(Math.max((Math.sqrt(sample) - FIRST_ROOT) / (1 - FIRST_ROOT), 0), 1 - 1e-9) * (KNOTS - 1);
    }

    private static double knot(int index) {
        double root = FIRST_ROOT + (1 - FIRST_ROOT) * index / (KNOTS - 1);
        return root * root;
    }

    private static double logOfKnot(int index) {
        return Math.log(knot(index)) / Math.log(2);
    }
}
