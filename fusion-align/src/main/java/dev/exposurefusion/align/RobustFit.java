package dev.exposurefusion.align;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/**
 * Fits the camera's movement to matches, some of which lie on things that moved by themselves. Random pairs of matches
 * propose a start, reweighted least squares refines it, and the simplest movement that explains the matches is kept.
 */
final class RobustFit {
    /** A match with this {@link Match#misfit} counts for half. */
    static final double TOLERANCE = 6;

    /** The parameters are ordered so that the first 2 are a shift, 3 add a turn, 4 a zoom, and 8 are a homography. */
    private static final int[] MODELS = {2, 3, 4};

    private static final int HOMOGRAPHY = 8;

    /** The misfit that a parameter has to explain to be worth having. */
    private static final double PRICE_OF_A_PARAMETER = 8;

    /** The spread expected of each parameter, in half-widths. It settles what the matches leave open. */
    private static final double[] EXPECTED = {1, 1, 0.1, 0.03, 0.01, 0.01, 0.02, 0.02};

    private static final int PROPOSALS = 48;
    private static final int ROUNDS = 8;

    private final List<Match> matches;
    private final double centreX;
    private final double centreY;
    private final double unit;
    private double tolerance = TOLERANCE;

    RobustFit(List<Match> matches, Level level) {
        this.matches = matches;
        this.centreX = (level.width() - 1) / 2.0;
        this.centreY = (level.height() - 1) / 2.0;
        this.unit = Math.max(centreX, centreY);
    }

    /** Returns the homography that most matches agree on, starting from a guess. */
    Transform homography(Transform guess) {
        Transform start = guess;
        double most = support(guess);
        Random random = new Random(1);
        for (int i = 0; i < PROPOSALS && matches.size() > 1; i++) {
            Match a = matches.get(random.nextInt(matches.size()));
            Match b = matches.get(random.nextInt(matches.size()));
            Transform proposal = guess.andThen(correction(guess, a, b));
            double support = support(proposal);
            if (support > most) {
                most = support;
                start = proposal;
            }
        }
        // Parallax and lens distortion spread even the good matches; the closest third tells by how much.
        tolerance = TOLERANCE;
        start = refine(start, HOMOGRAPHY);
        double[] misfits = new double[matches.size() + 1];
        for (int i = 0; i < matches.size(); i++) {
            misfits[i] = matches.get(i).misfit(start);
        }
        Arrays.sort(misfits);
        double spread = misfits[matches.size() / 3] / 0.5;
        if (spread <= 1) {
            return start;
        }
        tolerance = TOLERANCE * Math.min(spread, 6);
        return refine(start, HOMOGRAPHY);
    }

    /** Returns the simplest movement, perhaps none, that explains the matches about as well as this homography. */
    Transform simplest(Transform homography) {
        double price = PRICE_OF_A_PARAMETER * tolerance / TOLERANCE;
        Transform best = homography;
        double least = cost(homography) + price * HOMOGRAPHY;
        for (int parameters : MODELS) {
            Transform simpler = refine(homography, parameters);
            double cost = cost(simpler) + price * parameters;
            if (cost < least) {
                least = cost;
                best = simpler;
            }
        }
        return cost(Transform.identity()) <= least ? Transform.identity() : best;
    }

    /** Tells whether a match agrees with a transform. */
    boolean agrees(Match match, Transform transform) {
        return match.misfit(transform) < 2 * tolerance;
    }

    /** Sharp matches count for more, since clouds and water are soft, and a vague match agrees with anything. */
    private double support(Transform transform) {
        double sum = 0;
        for (Match match : matches) {
            sum += (match.xx() + match.yy()) / (1 + match.misfit(transform) / TOLERANCE);
        }
        return sum;
    }

    /** Geman and McClure's loss: the misfit while it is small, and never more than the tolerance. */
    private double cost(Transform transform) {
        double sum = 0;
        for (Match match : matches) {
            double misfit = match.misfit(transform);
            sum += misfit / (1 + misfit / tolerance);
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
            return Transform.shift(a.u() - x, a.v() - y);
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
            DMatrixRMaj pull = new DMatrixRMaj(parameters, 1);
            for (int i = 0; i < parameters; i++) {
                normal.set(i, i, 1 / (EXPECTED[i] * EXPECTED[i] * unit * unit));
            }
            for (Match match : matches) {
                double trust = 1 / (1 + match.misfit(fit) / tolerance);
                addEquations(match, trust * trust, parameters, normal.data, pull.data);
            }
            if (!solver.setA(normal)) {
                break;
            }
            solver.solve(pull, solution);
            double[] p = Arrays.copyOf(solution.data, HOMOGRAPHY);
            Transform last = fit;
            fit = Transform.of(1 + p[3] + p[4], p[5] - p[2], p[0], p[5] + p[2], 1 + p[3] - p[4], p[1], p[6], p[7], 1)
                    .inUnits(1 / unit, -centreX / unit, -centreY / unit);
            if (fit.andThen(last.inverse()).largestShift((int) (2 * centreX), (int) (2 * centreY)) < 0.005) {
                break;
            }
        }
        return fit;
    }

    /** Adds a match to the normal equations. Multiplied by its denominator, a homography is linear in its numbers. */
    private void addEquations(Match match, double weight, int parameters, double[] normal, double[] pull) {
        double x = (match.x() - centreX) / unit;
        double y = (match.y() - centreY) / unit;
        double u = (match.u() - centreX) / unit;
        double v = (match.v() - centreY) / unit;
        double[] across = {1, 0, -y, x, x, y, -x * u, -y * u};
        double[] down = {0, 1, x, y, -y, x, -x * v, -y * v};
        for (int i = 0; i < parameters; i++) {
            double a = weight * (match.xx() * across[i] + match.xy() * down[i]);
            double d = weight * (match.xy() * across[i] + match.yy() * down[i]);
            pull[i] += a * (u - x) + d * (v - y);
            for (int j = 0; j < parameters; j++) {
                normal[i * parameters + j] += a * across[j] + d * down[j];
            }
        }
    }
}
