package dev.exposurefusion.io.internal.folders;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Cuts a sequence of shots into focus stacks, which keep one exposure and one rhythm: a camera's burst, a rail's or a hand's. */
public final class StackPauses {
    // Seconds between frames, beyond the exposures themselves.
    private static final double LONGEST = 120;
    private static final double LONGEST_USUAL = 20;

    /** A pause ends a stack when it is longer than this and some usual ones. A full buffer stalls a burst for less. */
    private static final double SLACK = 5;

    private static final double USUAL_PAUSES = 3;

    /** Stops. A meter wavers by less. */
    private static final double OTHER_EXPOSURE = 0.8;

    private StackPauses() {}

    /** Cuts one camera's shots, given in their order, and adds the pieces to the groups. */
    public static void cut(List<Take> shots, List<List<Take>> groups) {
        double[] pauses = new double[shots.size() - 1];
        Arrays.setAll(pauses, i -> pause(shots.get(i), shots.get(i + 1)));
        Deque<int[]> open = new ArrayDeque<>(List.of(new int[] {0, shots.size()}));
        while (!open.isEmpty()) {
            int[] piece = open.pop();
            double[] sorted =
                    Arrays.stream(pauses, piece[0], piece[1] - 1).sorted().toArray();
            double usual = sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
            double longest = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
            if (usual <= LONGEST_USUAL && longest <= SLACK + USUAL_PAUSES * usual) {
                groups.add(shots.subList(piece[0], piece[1]));
                continue;
            }
            // The longest pauses go first, so that each piece is then judged by its own rhythm.
            int from = piece[0];
            for (int i = from; i < piece[1]; i++) {
                if (i == piece[1] - 1 || pauses[i] >= Math.min(LONGEST, 0.8 * longest)) {
                    open.push(new int[] {from, i + 1});
                    from = i + 1;
                }
            }
        }
    }

    private static double pause(Take before, Take after) {
        boolean alike = before.sharesView(after)
                && Math.abs(before.shot().level() - after.shot().level()) < OTHER_EXPOSURE;
        return alike ? Take.pause(before, after) : Double.POSITIVE_INFINITY;
    }
}
