package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.internal.metadata.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a sequence of shots into brackets and single shots.
 *
 * <p>No local rule can tell where brackets shot back to back divide, so every possible bracket gets a cost for how unlike
 * one it is, and dynamic programming finds the cheapest way to cut the whole sequence. A single shot and a perfect bracket
 * both cost 1: a penalty under 1 keeps a frame in its bracket, and one over 1 sheds it if the rest is then perfect.
 *
 * <p>A time-lapse can be cut at any place in its cycle. So a bracket that repeats the one before it pays only for a pause in
 * the wrong place. If each paid for its order of exposures, the sum would outweigh where a long series starts and ends.
 */
public final class BracketCycles {
    private static final int LONGEST = 64;
    private static final int LONG = 5;
    /** Between two cuts that are otherwise as good, the one with fewer repeated exposures wins. */
    private static final double REPEATED = 0.1;

    static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

    // Seconds between frames, beyond the exposures themselves.
    static final double BURST = 5;
    static final double BY_HAND = 30;
    private static final double ON_A_TRIPOD = 300;

    // Stops. Marked speeds are rounded: 1/13 and 1/15 stand for a third of a stop but differ by 0.21.
    static final double SAME = 0.15;
    static final double ROUNDING = 0.3;

    // Seconds. No camera that brackets has a narrower range of shutter speeds.
    private static final double SHORTEST = 1 / 1990.0;
    private static final double LONGEST_SHUTTER = 15;

    private BracketCycles() {}

    /** A bracket or a single shot, with the cheapest way to cut all that comes before it, and the cost of both. */
    private record Piece(List<Take> shots, @Nullable Piece before, double cost) {}

    /** Cuts one camera's shots, given in their order, and adds the pieces to the groups, last first. */
    public static void cut(List<Take> shots, List<List<Take>> groups) {
        int n = shots.size();
        Map<Integer, List<Piece>> byEnd = new HashMap<>();
        byEnd.put(0, List.of(new Piece(List.of(), null, 0)));
        for (int i = 0; i < n; i++) {
            List<Piece> earlier = Objects.requireNonNull(byEnd.remove(i));
            int end = i;
            do {
                end++;
                boolean stops = end == n || Take.pause(shots.get(end - 1), shots.get(end)) > ON_A_TRIPOD;
                byEnd.computeIfAbsent(end, key -> new ArrayList<>()).add(piece(shots.subList(i, end), earlier, stops));
            } while (end < Math.min(n, i + LONGEST)
                    && canJoin(shots.subList(i, end), shots.get(end))
                    && !Repetition.startsAt(shots, i, end));
        }
        Piece last = cheapest(Objects.requireNonNull(byEnd.get(n)));
        for (; last.before != null; last = last.before) {
            groups.add(last.shots);
        }
    }

    /** If the shooting {@code stops} after these shots, they may be a bracket that was cut short. */
    private static Piece piece(List<Take> shots, List<Piece> earlier, boolean stops) {
        double penalty = shots.size() == 1 ? 0 : penalty(shots);
        Piece best = cheapest(earlier);
        Piece piece = new Piece(shots, best, best.cost + 1 + penalty);
        for (Piece before : earlier) {
            boolean fits = stops ? shots.size() <= before.shots.size() : shots.size() == before.shots.size();
            if (fits && penalty > 0 && penalty < IMPOSSIBLE) {
                double cost = before.cost + 1 + Repetition.penalty(before.shots, shots);
                piece = cost < piece.cost ? new Piece(shots, before, cost) : piece;
            }
        }
        return piece;
    }

    /** Of pieces that cost the same the last wins, which is the shortest, so that what is left over comes at the end. */
    private static Piece cheapest(List<Piece> pieces) {
        return pieces.stream().reduce((a, b) -> b.cost <= a.cost + 1e-9 ? b : a).orElseThrow();
    }

    private static boolean canJoin(List<Take> bracket, Take next) {
        Take last = bracket.get(bracket.size() - 1);
        if (Take.pause(last, next) > ON_A_TRIPOD
                || !last.sharesView(next)
                || (next.shot().mode() == Shot.AUTO_BRACKET) != (last.shot().mode() == Shot.AUTO_BRACKET)) {
            return false;
        }
        for (Take frame : bracket) {
            boolean sameLevel = Math.abs(frame.shot().level() - next.shot().level()) < SAME;
            // At the end of the shutter's range, neighbours differ only in the compensation that was asked for.
            boolean outOfRange = Math.abs(frame.shot().bias() - next.shot().bias()) > SAME
                    && bracket.stream()
                            .noneMatch(
                                    f -> Math.abs(f.shot().bias() - next.shot().bias()) < SAME);
            if (sameLevel && !outOfRange && !isAtLimit(next)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAtLimit(Take take) {
        Shot shot = take.shot();
        return shot.mode() != Shot.AUTO
                && shot.shutter() > 0
                && (shot.shutter() <= SHORTEST || shot.shutter() >= LONGEST_SHUTTER);
    }

    private static double penalty(List<Take> bracket) {
        double[] levels =
                bracket.stream().mapToDouble(take -> take.shot().level()).toArray();
        double[] biases =
                bracket.stream().mapToDouble(take -> take.shot().bias()).toArray();
        long repeats = Arrays.stream(steps(levels)).filter(step -> step < SAME).count();
        if (repeats == 0 || steps(biases)[0] > SAME) {
            return penalty(bracket, levels);
        }
        return REPEATED * repeats
                + Math.min(
                        penalty(bracket, meant(bracket, levels, true)),
                        penalty(bracket, meant(bracket, levels, false)));
    }

    /**
     * Returns the levels that were meant where the shutter could go no further: those at its limit continue the steps of the
     * others, {@code outward} in the order they were shot or else inward.
     */
    private static double[] meant(List<Take> bracket, double[] levels, boolean outward) {
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        double[] meant = levels.clone();
        for (int direction : new int[] {-1, 1}) {
            double limit = direction < 0 ? range.getMin() : range.getMax();
            int[] stuck = IntStream.range(0, levels.length)
                    .filter(i -> Math.abs(levels[i] - limit) < SAME
                            && isAtLimit(bracket.get(i))
                            && bracket.get(i).shot().shutter() < 1 == direction < 0)
                    .toArray();
            double[] gaps = Arrays.stream(levels)
                    .map(level -> Math.abs(level - limit))
                    .filter(gap -> gap >= SAME)
                    .sorted()
                    .toArray();
            for (int k = 0; stuck.length > 1 && gaps.length > 0 && k < stuck.length; k++) {
                double step = gaps.length > 1 ? gaps[1] - gaps[0] : gaps[0];
                meant[stuck[outward ? k : stuck.length - 1 - k]] = limit + direction * ((k + 1) * step - gaps[0]);
            }
        }
        return meant;
    }

    private static double penalty(List<Take> bracket, double[] exposures) {
        int n = bracket.size();
        double[] biases = bracket.stream().mapToDouble(f -> f.shot().bias()).toArray();
        double[] biasSteps = steps(biases);
        boolean compensated = biasSteps[0] > SAME;
        if (!compensated && biasSteps[n - 2] > SAME && bracket.get(0).shot().mode() != Shot.MANUAL) {
            return IMPOSSIBLE; // The compensation varies and has come round again.
        }
        double[] levels = compensated && bracket.get(0).shot().mode() != Shot.MANUAL ? biases : exposures;
        double[] steps = steps(levels);
        if (!compensated && steps[0] < SAME) {
            return IMPOSSIBLE; // An exposure has come round again.
        }
        double[] pauses = new double[n - 1];
        Arrays.setAll(pauses, i -> Take.pause(bracket.get(i), bracket.get(i + 1)));
        Arrays.sort(pauses);
        double longest = pauses[n - 2];
        boolean oneWay = isMonotonic(levels);
        double uneven = Math.max(0, steps[n - 2] - steps[0] - ROUNDING) / Math.max(steps[0], SAME);

        int mode = bracket.get(0).shot().mode();
        boolean deliberate = compensated || mode == Shot.MANUAL || mode == Shot.AUTO_BRACKET;
        if (!compensated && mode != Shot.AUTO_BRACKET && Arrays.stream(steps).sum() < 0.6) {
            return IMPOSSIBLE; // The meter wavered.
        }
        if (longest > BY_HAND) {
            if (mode != Shot.MANUAL || n < 3 || !oneWay || steps[0] < 1 - ROUNDING || uneven > 0.6) {
                return IMPOSSIBLE;
            }
        } else if (longest > BURST && !deliberate && (mode == Shot.AUTO || n < 3 || uneven > (oneWay ? 1 : 0))) {
            return IMPOSSIBLE;
        }

        double shape = oneWay ? Math.min(0.8, uneven / 2) : 1.5 * uneven + (startsInTheMiddle(levels) ? 0.05 : 0.4);
        // Long exposures hide their pauses, which must not make those between the short ones look unusual.
        double hidden = IntStream.range(1, n)
                .mapToDouble(i -> Take.longestPossiblePause(bracket.get(i - 1), bracket.get(i)))
                .reduce(BURST, Math::min);
        double usual = Math.max(pauses[(n - 2) / 2], Math.min(hidden, longest));
        long breaks =
                Arrays.stream(pauses).filter(pause -> pause > 2 + 3 * usual).count();
        double rhythm = breaks > 0 ? 1.5 * breaks : 0.1 * (longest - usual) / (2 + 2 * usual);
        if (oneWay
                && n >= LONG
                && breaks <= 1
                && longest <= 2 * BURST
                && longest
                        == Math.max(
                                Take.pause(bracket.get(0), bracket.get(1)),
                                Take.pause(bracket.get(n - 2), bracket.get(n - 1)))) {
            // A frame that carries a long run on is no chance: the photographer looked, and added one.
            shape /= 2;
            rhythm = Math.min(rhythm, 0.3);
        }
        double slowness = 0.2 * longest / (longest + BURST);
        return (n == 2 ? 0.7 : Math.min(shape, 1.4)) + rhythm + slowness;
    }

    /** Returns the differences between neighbours in sorted order, smallest first; NaN if a value is missing. */
    private static double[] steps(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] steps = new double[sorted.length - 1];
        Arrays.setAll(steps, i -> Double.isNaN(sorted[sorted.length - 1]) ? Double.NaN : sorted[i + 1] - sorted[i]);
        Arrays.sort(steps);
        return steps;
    }

    private static boolean isMonotonic(double[] levels) {
        for (int i = 2; i < levels.length; i++) {
            if ((levels[i] > levels[i - 1]) != (levels[1] > levels[0])) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the metered exposure comes first, as in 0, -, +. */
    private static boolean startsInTheMiddle(double[] levels) {
        long darker = Arrays.stream(levels).filter(level -> level < levels[0]).count();
        return Math.abs(2 * darker - (levels.length - 1)) <= 1;
    }
}
