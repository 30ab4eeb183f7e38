package dev.exposurefusion.io.internal.folders;

import dev.exposurefusion.io.internal.metadata.Shot;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises a cycle of exposures that is shot again, as in a time-lapse, though the light may have changed. */
final class Repetition {
    /** Stops by which rounding and changing light may alter a step from one bracket to the next. */
    private static final double DRIFT = 0.75;

    /** Seconds. Longer gaps all divide the brackets by themselves, even if some are a little shorter than others. */
    private static final double LONGEST_GAP = BracketCycles.BY_HAND + BracketCycles.BURST;

    private Repetition() {}

    /**
     * Returns the penalty of a bracket as a repeat of the one before it, or of that one's start. It pays only for a pause that
     * is longer than the gap between the two.
     */
    static double penalty(List<Take> before, List<Take> bracket) {
        Take last = before.get(before.size() - 1);
        if (Take.pause(last, bracket.get(0)) > LONGEST_GAP || !hasSameSteps(before, bracket, DRIFT)) {
            return BracketCycles.IMPOSSIBLE;
        }
        double longest = 0;
        for (int i = 1; i < bracket.size(); i++) {
            double own = Take.pause(bracket.get(i - 1), bracket.get(i));
            double earlier = Take.pause(before.get(i - 1), before.get(i));
            // A full buffer stalls a burst anywhere, so a short pause counts only if both brackets have it.
            longest = Math.max(longest, own > BracketCycles.BURST ? own : Math.min(own, earlier));
        }
        // Most cameras stamp whole seconds.
        return 0.5 * Math.max(0, longest - Take.longestPossiblePause(last, bracket.get(0)) - 1);
    }

    /** Tells whether the shots from {@code next} on repeat some that come just before, no further back than {@code first}. */
    static boolean startsAt(List<Take> shots, int first, int next) {
        for (int length = 2; length <= Math.min(next - first, shots.size() - next); length++) {
            List<Take> cycle = shots.subList(next - length, next);
            List<Take> again = shots.subList(next, next + length);
            if (isNear(cycle, again) && hasSameSteps(cycle, again, BracketCycles.ROUNDING)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether the same compensation is asked for again, or else each exposure has changed by well under a step. */
    private static boolean isNear(List<Take> cycle, List<Take> again) {
        Shot first = cycle.get(0).shot();
        if (Math.abs(first.bias() - cycle.get(1).shot().bias()) > BracketCycles.SAME) {
            return Math.abs(first.bias() - again.get(0).shot().bias()) < BracketCycles.SAME;
        }
        double step = Math.abs(step(cycle, 1));
        return step > DRIFT
                && IntStream.range(0, cycle.size())
                        .mapToDouble(i -> again.get(i).shot().level()
                                - cycle.get(i).shot().level())
                        .allMatch(change -> Math.abs(change) < (1 + step) / 4);
    }

    private static boolean hasSameSteps(List<Take> cycle, List<Take> again, double tolerance) {
        return IntStream.range(1, again.size()).allMatch(i -> Math.abs(step(cycle, i) - step(again, i)) < tolerance);
    }

    /** Returns the stops from the previous shot to this one. A change of compensation tells it best, whatever the light does. */
    private static double step(List<Take> shots, int index) {
        Shot from = shots.get(index - 1).shot();
        Shot to = shots.get(index).shot();
        double asked = to.bias() - from.bias();
        return Math.abs(asked) > BracketCycles.SAME ? asked : to.level() - from.level();
    }
}
