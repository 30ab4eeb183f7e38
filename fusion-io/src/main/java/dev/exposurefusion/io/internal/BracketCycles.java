package dev.exposurefusion.io.internal;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Cuts a sequence of shots into brackets and single shots.
 *
 * <p>No local rule can tell where brackets shot back to back divide, so every possible bracket gets a cost for how unlike
 * one it is, and dynamic programming finds the cheapest way to cut the whole sequence. A single shot and a perfect bracket
 * both cost 1: a penalty under 1 keeps a frame in its bracket, and one over 1 sheds it if the rest is then perfect.
 */
public final class BracketCycles {
    private static final int LONGEST = 64;
    private static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

    // Seconds between frames, beyond the exposures themselves.
    private static final double BURST = 5;
    private static final double BY_HAND = 30;
    private static final double ON_A_TRIPOD = 300;

    // Stops. Marked speeds are rounded: 1/13 and 1/15 stand for a third of a stop but differ by 0.21.
    private static final double SAME = 0.15;
    private static final double ROUNDING = 0.3;

    private BracketCycles() {}

    /** A shot that has a time and a level, and its place among the files. */
    public record Frame(int index, int width, int height, Shot shot) {
        double seconds() {
            LocalDateTime time = Objects.requireNonNull(shot.time());
            return time.toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0;
        }
    }

    /** Returns every frame once, in groups ordered by their first frames' indices. */
    public static List<List<Frame>> split(List<Frame> frames) {
        Map<String, List<Frame>> sequences = new HashMap<>();
        for (Frame frame : frames) {
            String key = frame.shot.camera() + "/" + frame.width + "x" + frame.height;
            sequences.computeIfAbsent(key, k -> new ArrayList<>()).add(frame);
        }
        List<List<Frame>> groups = new ArrayList<>();
        for (List<Frame> sequence : sequences.values()) {
            sequence.sort(Comparator.comparingDouble(Frame::seconds).thenComparingInt(Frame::index));
            cut(sequence, groups);
        }
        groups.sort(Comparator.comparingInt(group -> group.get(0).index));
        return groups;
    }

    private static void cut(List<Frame> shots, List<List<Frame>> groups) {
        int n = shots.size();
        double[] cheapest = new double[n + 1];
        int[] end = new int[n];
        for (int i = n - 1; i >= 0; i--) {
            cheapest[i] = 1 + cheapest[i + 1];
            end[i] = i + 1;
            for (int j = i + 1; j < Math.min(n, i + LONGEST) && canJoin(shots.subList(i, j), shots.get(j)); j++) {
                double cost = 1 + penalty(shots.subList(i, j + 1)) + cheapest[j + 1];
                if (cost <= cheapest[i] + 1e-9) {
                    cheapest[i] = cost;
                    end[i] = j + 1;
                }
            }
        }
        for (int i = 0; i < n; i = end[i]) {
            groups.add(shots.subList(i, end[i]));
        }
    }

    private static boolean canJoin(List<Frame> bracket, Frame next) {
        Frame last = bracket.get(bracket.size() - 1);
        if (pause(last, next) > ON_A_TRIPOD
                || Math.abs(next.shot.focalLength() / last.shot.focalLength() - 1) > 0.1
                || (next.shot.mode() == Shot.AUTO_BRACKET) != (last.shot.mode() == Shot.AUTO_BRACKET)) {
            return false;
        }
        for (Frame frame : bracket) {
            boolean sameLevel = Math.abs(frame.shot.level() - next.shot.level()) < SAME;
            // At the end of the shutter's range, neighbours differ only in the compensation that was asked for.
            boolean outOfRange = Math.abs(frame.shot.bias() - next.shot.bias()) > SAME
                    && bracket.stream().noneMatch(f -> Math.abs(f.shot.bias() - next.shot.bias()) < SAME);
            if (sameLevel && !outOfRange) {
                return false;
            }
        }
        return true;
    }

    /** Cameras stamp either end of an exposure, and follow a long one with a dark frame of the same length. */
    private static double pause(Frame before, Frame after) {
        double busy = before.shot.shutter() + Math.max(before.shot.shutter(), after.shot.shutter());
        return Math.max(0, after.seconds() - before.seconds() - busy);
    }

    private static double penalty(List<Frame> bracket) {
        int n = bracket.size();
        double[] biases = bracket.stream().mapToDouble(f -> f.shot.bias()).toArray();
        double[] biasSteps = steps(biases);
        boolean compensated = biasSteps[0] > SAME;
        if (!compensated && biasSteps[n - 2] > SAME && bracket.get(0).shot.mode() != Shot.MANUAL) {
            return IMPOSSIBLE; // The compensation varies and has come round again.
        }
        double[] levels = compensated && bracket.get(0).shot.mode() != Shot.MANUAL
                ? biases
                : bracket.stream().mapToDouble(f -> f.shot.level()).toArray();
        double[] steps = steps(levels);
        double[] pauses = new double[n - 1];
        Arrays.setAll(pauses, i -> pause(bracket.get(i), bracket.get(i + 1)));
        Arrays.sort(pauses);
        double longest = pauses[n - 2];
        boolean oneWay = isMonotonic(levels);
        double uneven = Math.max(0, steps[n - 2] - steps[0] - ROUNDING) / Math.max(steps[0], SAME);

        int mode = bracket.get(0).shot.mode();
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
        double usual = pauses[(n - 2) / 2];
        long breaks =
                Arrays.stream(pauses).filter(pause -> pause > 2 + 3 * usual).count();
        double rhythm = breaks > 0 ? 1.5 * breaks : 0.1 * (longest - usual) / (2 + 2 * usual);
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
