package dev.exposurefusion.io.internal.folders;

import static dev.exposurefusion.io.internal.folders.Capture.BURST;
import static dev.exposurefusion.io.internal.folders.Capture.BY_HAND;
import static dev.exposurefusion.io.internal.folders.Capture.ROUNDING;
import static dev.exposurefusion.io.internal.folders.Capture.SAME;

import dev.exposurefusion.io.internal.metadata.CameraSettings;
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
 * Splits a sequence of shots into brackets and single shots.
 *
 * <p>No local rule finds the boundary between brackets that were shot back to back. So each possible bracket gets a penalty for
 * how irregular it is, and dynamic programming finds the cheapest split of the whole sequence. A single shot and a perfect bracket
 * both cost 1, so a frame stays in its bracket if it adds a penalty of less than 1.
 *
 * <p>A time-lapse can be split at any phase of its cycle. A bracket that repeats the previous one is therefore penalised only for
 * a misplaced pause. Otherwise the penalties for the order of exposures would add up, and outweigh where the series starts and ends.
 */
public final class BracketCycles {
    private static final int LONGEST = 64;
    private static final int LONG = 5;
    /** Between two cuts that are otherwise as good, the one with fewer repeated exposures wins. */
    private static final double REPEATED = 0.1;

    private static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

    /** The longest pause within any bracket, in seconds. */
    private static final double ON_A_TRIPOD = 300;

    // Seconds. No camera that brackets has a narrower range of shutter speeds.
    private static final double SHORTEST = 1 / 1990.0;
    private static final double LONGEST_SHUTTER = 15;

    private BracketCycles() {}

    /** A bracket or a single shot, with the cheapest way to cut all that comes before it, and the cost of both. */
    private record Segment(List<Capture> shots, @Nullable Segment before, double cost) {}

    /** Cuts one camera's shots, given in their order, and adds the pieces to the groups, last first. */
    public static void cut(List<Capture> shots, List<List<Capture>> groups) {
        int n = shots.size();
        Map<Integer, List<Segment>> byEnd = new HashMap<>();
        byEnd.put(0, List.of(new Segment(List.of(), null, 0)));
        for (int i = 0; i < n; i++) {
            List<Segment> earlier = Objects.requireNonNull(byEnd.remove(i));
            int end = i;
            do {
                end++;
                boolean stops = end == n || Capture.pause(shots.get(end - 1), shots.get(end)) > ON_A_TRIPOD;
                byEnd.computeIfAbsent(end, key -> new ArrayList<>())
                        .add(segment(shots.subList(i, end), earlier, stops));
            } while (end < Math.min(n, i + LONGEST)
                    && canJoin(shots.subList(i, end), shots.get(end))
                    && !RepeatedBrackets.startsAt(shots, i, end));
        }
        Segment last = cheapest(Objects.requireNonNull(byEnd.get(n)));
        for (; last.before != null; last = last.before) {
            groups.add(last.shots);
        }
    }

    /** If the shooting {@code stops} after these shots, they may be a bracket that was cut short. */
    private static Segment segment(List<Capture> shots, List<Segment> earlier, boolean stops) {
        double penalty = shots.size() == 1 ? 0 : penalty(shots);
        Segment best = cheapest(earlier);
        Segment segment = new Segment(shots, best, best.cost + 1 + penalty);
        for (Segment before : earlier) {
            boolean fits = stops ? shots.size() <= before.shots.size() : shots.size() == before.shots.size();
            if (fits && penalty > 0 && penalty < IMPOSSIBLE) {
                double cost = before.cost + 1 + RepeatedBrackets.penalty(before.shots, shots);
                segment = cost < segment.cost ? new Segment(shots, before, cost) : segment;
            }
        }
        return segment;
    }

    /** Of pieces that cost the same the last wins, which is the shortest, so that what is left over comes at the end. */
    private static Segment cheapest(List<Segment> segments) {
        return segments.stream()
                .reduce((a, b) -> b.cost <= a.cost + 1e-9 ? b : a)
                .orElseThrow();
    }

    private static boolean canJoin(List<Capture> bracket, Capture next) {
        Capture last = bracket.get(bracket.size() - 1);
        if (Capture.pause(last, next) > ON_A_TRIPOD
                || !last.sharesView(next)
                || (next.shot().mode() == CameraSettings.AUTO_BRACKET)
                        != (last.shot().mode() == CameraSettings.AUTO_BRACKET)) {
            return false;
        }
        for (Capture frame : bracket) {
            boolean sameLevel = Math.abs(frame.level() - next.level()) < SAME;
            // At the end of the shutter's range, neighbours differ only in the compensation that was asked for.
            boolean outOfRange = Math.abs(frame.bias() - next.bias()) > SAME
                    && bracket.stream().noneMatch(f -> Math.abs(f.bias() - next.bias()) < SAME);
            if (sameLevel && !outOfRange && !isAtLimit(next)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isAtLimit(Capture capture) {
        CameraSettings shot = capture.shot();
        return shot.mode() != CameraSettings.AUTO
                && shot.shutter() > 0
                && (shot.shutter() <= SHORTEST || shot.shutter() >= LONGEST_SHUTTER);
    }

    private static double penalty(List<Capture> bracket) {
        double[] levels = bracket.stream().mapToDouble(Capture::level).toArray();
        double[] biases = bracket.stream().mapToDouble(Capture::bias).toArray();
        long repeats = Arrays.stream(steps(levels)).filter(step -> step < SAME).count();
        if (repeats == 0 || steps(biases)[0] > SAME) {
            return penalty(bracket, levels);
        }
        double outward = penalty(bracket, intended(bracket, levels, true));
        double inward = penalty(bracket, intended(bracket, levels, false));
        return REPEATED * repeats + Math.min(outward, inward);
    }

    /**
     * Returns the intended levels of a bracket that reached the shutter's limit. Frames at the limit continue the steps of the
     * others, either {@code outward} in shooting order or inward.
     */
    private static double[] intended(List<Capture> bracket, double[] levels, boolean outward) {
        DoubleSummaryStatistics range = Arrays.stream(levels).summaryStatistics();
        double[] intended = levels.clone();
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
                intended[stuck[outward ? k : stuck.length - 1 - k]] = limit + direction * ((k + 1) * step - gaps[0]);
            }
        }
        return intended;
    }

    private static double penalty(List<Capture> bracket, double[] exposures) {
        int n = bracket.size();
        double[] biases = bracket.stream().mapToDouble(Capture::bias).toArray();
        double[] biasSteps = steps(biases);
        boolean compensated = biasSteps[0] > SAME;
        if (!compensated && biasSteps[n - 2] > SAME && bracket.get(0).shot().mode() != CameraSettings.MANUAL) {
            return IMPOSSIBLE; // The compensation varies, but a value repeats.
        }
        double[] levels = compensated && bracket.get(0).shot().mode() != CameraSettings.MANUAL ? biases : exposures;
        double[] steps = steps(levels);
        if (!compensated && steps[0] < SAME) {
            return IMPOSSIBLE; // An exposure repeats.
        }
        double[] pauses = new double[n - 1];
        Arrays.setAll(pauses, i -> Capture.pause(bracket.get(i), bracket.get(i + 1)));
        Arrays.sort(pauses);
        double longest = pauses[n - 2];
        boolean oneWay = isMonotonic(levels);
        double uneven = Math.max(0, steps[n - 2] - steps[0] - ROUNDING) / Math.max(steps[0], SAME);

        int mode = bracket.get(0).shot().mode();
        boolean deliberate = compensated || mode == CameraSettings.MANUAL || mode == CameraSettings.AUTO_BRACKET;
        if (!compensated
                && mode != CameraSettings.AUTO_BRACKET
                && Arrays.stream(steps).sum() < 0.6) {
            return IMPOSSIBLE; // Such small differences come from metering, not bracketing.
        }
        if (longest > BY_HAND) {
            if (mode != CameraSettings.MANUAL || n < 3 || !oneWay || steps[0] < 1 - ROUNDING || uneven > 0.6) {
                return IMPOSSIBLE;
            }
        } else if (longest > BURST
                && !deliberate
                && (mode == CameraSettings.AUTO || n < 3 || uneven > (oneWay ? 1 : 0))) {
            return IMPOSSIBLE;
        }

        double shape = oneWay ? Math.min(0.8, uneven / 2) : 1.5 * uneven + (startsInTheMiddle(levels) ? 0.05 : 0.4);
        // The pause after a long exposure is underestimated, which must not make the other pauses look unusual.
        double hidden = IntStream.range(1, n)
                .mapToDouble(i -> Capture.longestPossiblePause(bracket.get(i - 1), bracket.get(i)))
                .reduce(BURST, Math::min);
        double usual = Math.max(pauses[(n - 2) / 2], Math.min(hidden, longest));
        long breaks =
                Arrays.stream(pauses).filter(pause -> pause > 2 + 3 * usual).count();
        double rhythm = breaks > 0 ? 1.5 * breaks : 0.1 * (longest - usual) / (2 + 2 * usual);
        double atAnEnd = Math.max(
                Capture.pause(bracket.get(0), bracket.get(1)), Capture.pause(bracket.get(n - 2), bracket.get(n - 1)));
        if (oneWay && n >= LONG && breaks <= 1 && longest <= 2 * BURST && longest == atAnEnd) {
            // A late frame that extends a long run was added on purpose.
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
