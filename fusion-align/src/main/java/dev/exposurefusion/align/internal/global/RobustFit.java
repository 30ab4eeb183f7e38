package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Level;
import dev.exposurefusion.align.internal.Transforms;
import java.util.ArrayList;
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

    private static final int ZOOM = 4;
    private static final int HOMOGRAPHY = 8;

    /** The share of the votes that a parameter has to win to be worth having. */
    private static final double PRICE_OF_A_PARAMETER = 0.01;

    /** The spread expected of each parameter, in half-widths. It settles what the matches leave open. */
    private static final double[] EXPECTED = {1, 1, 0.1, 0.03, 0.01, 0.01, 0.02, 0.02};

    /** A patch that moved by fewer pixels than this has not measurably moved. */
    private static final double STILL = 1.5 * PatchMatcher.FINEST;

    private static final int PROPOSALS = 48;
    private static final int ROUNDS = 8;

    private final List<Match> matches;
    private final Level level;
    private final boolean inStack;
    private final double centreX;
    private final double centreY;
    private final double unit;
    private double tolerance = TOLERANCE;

    /** A match of this sharpness has half a vote. */
    private final double soft;

    RobustFit(List<Match> matches, Level level, boolean inStack) {
        this.inStack = inStack;
        this.matches = matches;
        this.level = level;
        this.centreX = (level.width() - 1) / 2.0;
        this.centreY = (level.height() - 1) / 2.0;
        this.unit = Math.max(centreX, centreY);
        double[] sharpness = new double[matches.size() + 1];
        for (int i = 0; i < matches.size(); i++) {
            sharpness[i] = matches.get(i).sharpness();
        }
        Arrays.sort(sharpness);
        this.soft = 0.6 * sharpness[sharpness.length * 4 / 5];
    }

    /** Returns the homography that most matches agree on, starting from a guess. */
    Transform homography(Transform guess) {
        tolerance = TOLERANCE;
        Transform start = consensus(guess);
        // A fit can lock on a subject and bend to take in some background, so what it leaves out gets its own chance.
        List<Match> rest = new ArrayList<>();
        for (Match match : matches) {
            if (!agrees(match, start)) {
                rest.add(match);
            }
        }
        if (5 * rest.size() > matches.size()) {
            Transform rival = refine(new RobustFit(rest, level, inStack).consensus(guess), HOMOGRAPHY);
            start = support(rival) > support(start) ? rival : start;
        }
        // The closest third tells how far good matches spread: widely under parallax, hardly at all on a tripod.
        double[] misfits = new double[matches.size() + 1];
        for (int i = 0; i < matches.size(); i++) {
            misfits[i] = matches.get(i).misfit(start);
        }
        Arrays.sort(misfits);
        double spread = misfits[matches.size() / 3] / 0.5;
        tolerance = TOLERANCE * Math.min(Math.max(spread, 0.25), 6);
        return refine(start, HOMOGRAPHY);
    }

    private Transform consensus(Transform guess) {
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
        return refine(start, HOMOGRAPHY);
    }

    /** Returns the simplest movement, perhaps none, that explains the matches about as well as this homography. */
    Transform simplest(Transform homography) {
        if (isMostlyStill()) {
            return Transform.identity();
        }
        double price = price();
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

    /** Like {@link #simplest}, but never less than a shift, a turn and a zoom, however slight they are. */
    Transform atLeastZoom(Transform homography) {
        Transform zoom = refine(homography, ZOOM);
        return cost(zoom) <= cost(homography) + price() * (HOMOGRAPHY - ZOOM) ? zoom : homography;
    }

    private double price() {
        double votes = 0;
        for (Match match : matches) {
            votes += vote(match);
        }
        return tolerance * (0.5 + PRICE_OF_A_PARAMETER * votes);
    }

    /** Tells whether most detail has not moved. A homography would bend to follow the slow clouds in the rest. */
    private boolean isMostlyStill() {
        double lead = 0;
        for (Match match : matches) {
            if (match.isSure()) {
                lead += Math.hypot(match.u() - match.x(), match.v() - match.y()) < STILL ? vote(match) : -vote(match);
            }
        }
        return lead > 3;
    }

    /** Tells whether a match agrees with a transform. */
    boolean agrees(Match match, Transform transform) {
        return match.misfit(transform) < 2 * Math.max(tolerance, TOLERANCE);
    }

    /** Clouds, water and shadows are soft, and what stands still is mostly sharp. */
    private double vote(Match match) {
        double vote = match.sharpness() / (match.sharpness() + soft);
        // In a stack, what is soft also seems to move with the focus.
        return inStack ? vote * vote * vote : vote;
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
            double trust = 1 / (1 + match.misfit(transform) / TOLERANCE);
            double weight = Math.sqrt(vote(match) * (match.xx() + match.yy())) * trust * trust;
            sum += weight;
            x += weight * match.x();
            y += weight * match.y();
            squares += weight * (match.x() * match.x() + match.y() * match.y());
        }
        return sum * Math.sqrt(Math.max(0, squares / sum - (x * x + y * y) / (sum * sum)));
    }

    /** Geman and McClure's loss: the misfit while it is small, and never more than the tolerance. */
    private double cost(Transform transform) {
        double sum = 0;
        for (Match match : matches) {
            double misfit = match.misfit(transform);
            sum += vote(match) * misfit / (1 + misfit / tolerance);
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
            DMatrixRMaj pull = new DMatrixRMaj(parameters, 1);
            for (int i = 0; i < parameters; i++) {
                normal.set(i, i, 1 / (EXPECTED[i] * EXPECTED[i] * unit * unit));
            }
            for (Match match : matches) {
                double trust = 1 / (1 + match.misfit(fit) / tolerance);
                addEquations(match, vote(match) * trust * trust, parameters, normal.data, pull.data);
            }
            if (!solver.setA(normal)) {
                break;
            }
            solver.solve(pull, solution);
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
