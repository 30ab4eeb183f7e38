package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.internal.metadata.CameraSettings;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises a cycle of exposures that is shot again, as in a time-lapse, though the light may have changed. */
final class RepeatedBrackets {
    /** Stops by which rounding and changing light may alter a step from one bracket to the next. */
    private static final double DRIFT = 0.75;

    /** In seconds. A longer gap always separates two brackets. */
    private static final double LONGEST_GAP = Capture.BY_HAND + Capture.BURST;

    private RepeatedBrackets() {}

    /**
     * Returns the penalty for a bracket that repeats the previous one, or its start. Only a pause that is longer than the gap between
     * the two brackets is penalised.
     */
    static double penalty(List<Capture> before, List<Capture> bracket) {
        Capture last = before.get(before.size() - 1);
        if (Capture.pause(last, bracket.get(0)) > LONGEST_GAP || !hasSameSteps(before, bracket, DRIFT)) {
            return Double.POSITIVE_INFINITY;
        }
        double longest = 0;
        for (int i = 1; i < bracket.size(); i++) {
            double own = Capture.pause(bracket.get(i - 1), bracket.get(i));
            double earlier = Capture.pause(before.get(i - 1), before.get(i));
            // A full buffer stalls a burst anywhere, so a short pause counts only if both brackets have it.
            longest = Math.max(longest, own > Capture.BURST ? own : Math.min(own, earlier));
        }
        // Most cameras stamp whole seconds.
        return 0.5 * Math.max(0, longest - Capture.longestPossiblePause(last, bracket.get(0)) - 1);
    }

    /** Tells whether the shots from {@code next} on repeat some that come just before, no further back than {@code first}. */
    static boolean startsAt(List<Capture> shots, int first, int next) {
        for (int length = 2; length <= Math.min(next - first, shots.size() - next); length++) {
            List<Capture> cycle = shots.subList(next - length, next);
            List<Capture> again = shots.subList(next, next + length);
            if (isNear(cycle, again) && hasSameSteps(cycle, again, Capture.ROUNDING)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the same compensation is asked for again, or else each exposure has changed by well under a step. */
    private static boolean isNear(List<Capture> cycle, List<Capture> again) {
        CameraSettings first = cycle.get(0).shot();
        if (Math.abs(first.bias() - cycle.get(1).bias()) > Capture.SAME) {
            return Math.abs(first.bias() - again.get(0).bias()) < Capture.SAME;
        }
        double step = Math.abs(step(cycle, 1));
        return step > DRIFT
                && IntStream.range(0, cycle.size())
                        .mapToDouble(i -> again.get(i).level() - cycle.get(i).level())
                        .allMatch(change -> Math.abs(change) < (1 + step) / 4);
    }

    private static boolean hasSameSteps(List<Capture> cycle, List<Capture> again, double tolerance) {
        return IntStream.range(1, again.size()).allMatch(i -> Math.abs(step(cycle, i) - step(again, i)) < tolerance);
    }

    /** Returns the stops from the previous shot to this one. A change of compensation tells it best, whatever the light does. */
    private static double step(List<Capture> shots, int index) {
        CameraSettings from = shots.get(index - 1).shot();
        CameraSettings to = shots.get(index).shot();
        double asked = to.bias() - from.bias();
        return Math.abs(asked) > Capture.SAME ? asked : to.level() - from.level();
    }
}
