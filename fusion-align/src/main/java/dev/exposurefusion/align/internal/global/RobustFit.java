package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.PyramidLevel;
import dev.exposurefusion.align.internal.Transforms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/**
 * Fits the camera's movement to patch matches, some of which lie on moving objects. RANSAC on pairs of matches finds a start,
 * iteratively reweighted least squares refines it, and the simplest motion model that explains the matches is kept.
 */
final class RobustFit {
    /** A match with this {@link Match#residual} counts for half. */
    static final double TOLERANCE = 6;

    /** The number of parameters in each simpler model. The first 2 are a shift, the third a rotation, and the fourth a zoom. */
    private static final int[] MODELS = {2, 3, 4};

    private static final int ZOOM = 4;
    private static final int HOMOGRAPHY = 8;

    /** The share of the total weight that each further parameter must explain. */
    private static final double PARAMETER_PENALTY = 0.01;

    /** Each parameter's prior standard deviation, in half-widths of the picture. It regularises what the matches leave open. */
    private static final double[] PRIOR_DEVIATIONS = {1, 1, 0.1, 0.03, 0.01, 0.01, 0.02, 0.02};

    /** A patch that moved by fewer pixels than this has not measurably moved. */
    private static final double STILL = 1.5 * PatchMatcher.BEST_PRECISION;

    private static final int RANSAC_TRIALS = 48;
    private static final int ROUNDS = 8;

    private final List<Match> matches;
    private final PyramidLevel level;
    private final boolean inStack;
    private final double centreX;
    private final double centreY;
    private final double unit;
    private double tolerance = TOLERANCE;

    /** A match of this sharpness has half the full weight. */
    private final double halfWeightSharpness;

    RobustFit(List<Match> matches, PyramidLevel level, boolean inStack) {
        this.inStack = inStack;
        this.matches = matches;
        this.level = level;
        this.centreX = (level.width - 1) / 2.0;
        this.centreY = (level.height - 1) / 2.0;
        this.unit = Math.max(centreX, centreY);
        double[] sharpness = sorted(Match::sharpness);
        this.halfWeightSharpness = 0.6 * sharpness[sharpness.length * 4 / 5];
    }

    /** Returns the homography that most matches agree on, starting from a guess. */
    Transform homography(Transform guess) {
        tolerance = TOLERANCE;
        Transform start = consensus(guess);
        // A fit can lock on to a moving subject and part of the background, so its outliers are fitted too.
        List<Match> rest = outliers(start);
        Transform alternative = 5 * rest.size() > matches.size()
                ? refine(new RobustFit(rest, level, inStack).consensus(guess), HOMOGRAPHY)
                : null;
        Transform best = alternative != null && support(alternative) > support(start) ? alternative : start;
        // The best third of the residuals sets the tolerance: wide under parallax, and narrow on a tripod.
        double spread = sorted(match -> match.residual(best))[matches.size() / 3] / 0.5;
        tolerance = TOLERANCE * Math.min(Math.max(spread, 0.25), 6);
        return refine(best, HOMOGRAPHY);
    }

    /** Returns a value for each match and one extra 0, so that the array is never empty, in rising order. */
    private double[] sorted(ToDoubleFunction<Match> value) {
        double[] values = new double[matches.size() + 1];
        Arrays.setAll(values, i -> i < matches.size() ? value.applyAsDouble(matches.get(i)) : 0);
        Arrays.sort(values);
        return values;
    }

    private Transform consensus(Transform guess) {
        Transform start = guess;
        double most = support(guess);
        Random random = new Random(1);
        for (int i = 0; i < RANSAC_TRIALS && matches.size() > 1; i++) {
            Match a = matches.get(random.nextInt(matches.size()));
            Match b = matches.get(random.nextInt(matches.size()));
            Transform proposal = guess.andThen(correction(guess, a, b));
            double support = support(proposal);
            if (support > most) {
                most = support;
                start = proposal;
            }
        }
        return refine(start, HOMOGRAPHY);
    }

    /** Returns the simplest movement, perhaps none, that explains the matches about as well as this homography. */
    Transform simplest(Transform homography) {
        if (isMostlyStill()) {
            return Transform.identity();
        }
        double penalty = penalty();
        Transform best = homography;
        double least = cost(homography) + penalty * HOMOGRAPHY;
        for (int parameters : MODELS) {
            Transform simpler = refine(homography, parameters);
            double cost = cost(simpler) + penalty * parameters;
            if (cost < least) {
                least = cost;
                best = simpler;
            }
        }
        return cost(Transform.identity()) <= least ? Transform.identity() : best;
    }

    /** Like {@link #simplest}, but always keeps at least the shift, rotation and zoom, however slight they are. */
    Transform atLeastZoom(Transform homography) {
        Transform zoom = refine(homography, ZOOM);
        return cost(zoom) <= cost(homography) + penalty() * (HOMOGRAPHY - ZOOM) ? zoom : homography;
    }

    private double penalty() {
        double totalWeight = 0;
        for (Match match : matches) {
            totalWeight += weightOf(match);
        }
        return tolerance * (0.5 + PARAMETER_PENALTY * totalWeight);
    }

    /** Tells whether most detail has not moved. A homography would then distort it to follow slow clouds elsewhere. */
    private boolean isMostlyStill() {
        double lead = 0;
        for (Match match : matches) {
            if (match.isPrecise()) {
                lead += Math.hypot(match.u() - match.x(), match.v() - match.y()) < STILL
                        ? weightOf(match)
                        : -weightOf(match);
            }
        }
        return lead > 3;
    }

    /** Returns the matches that disagree with a transform. */
    List<Match> outliers(Transform transform) {
        List<Match> outliers = new ArrayList<>(matches);
        outliers.removeIf(match -> match.residual(transform) < 2 * Math.max(tolerance, TOLERANCE));
        return outliers;
    }

    /** Sharp patches weigh more, because clouds, water and shadows are soft, and what stands still is mostly sharp. */
    private double weightOf(Match match) {
        double weight = match.sharpness() / (match.sharpness() + halfWeightSharpness);
        // In a focus stack, blurred patches also seem to move as the focus changes.
        return inStack ? weight * weight * weight : weight;
    }

    /**
     * Returns the weight of the matches that agree, times their spread: a subject is compact, and the background is all
     * around it. Precise matches weigh more, since a vague one agrees with anything.
     */
    private double support(Transform transform) {
        double sum = 1e-9;
        double x = 0;
        double y = 0;
        double squares = 0;
        for (Match match : matches) {
            double inlierWeight = 1 / (1 + match.residual(transform) / TOLERANCE);
            double weight = Math.sqrt(weightOf(match) * (match.xx() + match.yy())) * inlierWeight * inlierWeight;
            sum += weight;
            x += weight * match.x();
            y += weight * match.y();
            squares += weight * (match.x() * match.x() + match.y() * match.y());
        }
        return sum * Math.sqrt(Math.max(0, squares / sum - (x * x + y * y) / (sum * sum)));
    }

    /** The Geman–McClure loss: equal to the squared error while that is small, and never more than the tolerance. */
    private double cost(Transform transform) {
        double sum = 0;
        for (Match match : matches) {
            double residual = match.residual(transform);
            sum += weightOf(match) * residual / (1 + residual / tolerance);
        }
        return sum;
    }

    /** Returns the shift, turn and zoom that, applied after the guess, puts two matches in their places. */
    private Transform correction(Transform guess, Match a, Match b) {
        double x = guess.mapX(a.x(), a.y());
        double y = guess.mapY(a.x(), a.y());
        double dx = guess.mapX(b.x(), b.y()) - x;
        double dy = guess.mapY(b.x(), b.y()) - y;
        double squared = dx * dx + dy * dy;
        if (squared < unit * unit / 9) {
            return Transforms.shift(a.u() - x, a.v() - y);
        }
        double cos = (dx * (b.u() - a.u()) + dy * (b.v() - a.v())) / squared;
        double sin = (dx * (b.v() - a.v()) - dy * (b.u() - a.u())) / squared;
        return Transform.of(cos, -sin, a.u() - cos * x + sin * y, sin, cos, a.v() - sin * x - cos * y, 0, 0, 1);
    }

    private Transform refine(Transform start, int parameters) {
        Transform fit = start;
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
        DMatrixRMaj solution = new DMatrixRMaj(parameters, 1);
        for (int round = 0; round < ROUNDS; round++) {
            DMatrixRMaj normal = new DMatrixRMaj(parameters, parameters);
            DMatrixRMaj rightSide = new DMatrixRMaj(parameters, 1);
            for (int i = 0; i < parameters; i++) {
                normal.set(i, i, 1 / (PRIOR_DEVIATIONS[i] * PRIOR_DEVIATIONS[i] * unit * unit));
            }
            for (Match match : matches) {
                double inlierWeight = 1 / (1 + match.residual(fit) / tolerance);
                addEquations(
                        match, weightOf(match) * inlierWeight * inlierWeight, parameters, normal.data, rightSide.data);
            }
            if (!solver.setA(normal)) {
                break;
            }
            solver.solve(rightSide, solution);
            double[] p = Arrays.copyOf(solution.data, HOMOGRAPHY);
            Transform last = fit;
            fit = Transforms.inUnits(
                    Transform.of(1 + p[3] + p[4], p[5] - p[2], p[0], p[5] + p[2], 1 + p[3] - p[4], p[1], p[6], p[7], 1),
                    1 / unit,
                    -centreX / unit,
                    -centreY / unit);
            if (fit.andThen(last.inverse()).cornerShift((int) (2 * centreX), (int) (2 * centreY)) < 0.005) {
                break;
            }
        }
        return fit;
    }

    /** Adds a match to the normal equations. Multiplied by its denominator, a homography is linear in its numbers. */
    private void addEquations(Match match, double weight, int parameters, double[] normal, double[] rightSide) {
        double x = (match.x() - centreX) / unit;
        double y = (match.y() - centreY) / unit;
        double u = (match.u() - centreX) / unit;
        double v = (match.v() - centreY) / unit;
        double[] across = {1, 0, -y, x, x, y, -x * u, -y * u};
        double[] down = {0, 1, x, y, -y, x, -x * v, -y * v};
        for (int i = 0; i < parameters; i++) {
            double a = weight * (match.xx() * across[i] + match.xy() * down[i]);
            double d = weight * (match.xy() * across[i] + match.yy() * down[i]);
            rightSide[i] += a * (u - x) + d * (v - y);
            for (int j = 0; j < parameters; j++) {
                normal[i * parameters + j] += a * across[j] + d * down[j];
            }
        }
    }
}
