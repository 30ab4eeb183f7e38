package dev.exposurefusion.io.internal.folders;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Splits a sequence of shots into focus stacks: runs with one exposure and regular pauses. */
public final class StackPauses {
    // Seconds between frames, beyond the exposures themselves.
    private static final double LONGEST = 120;
    private static final double LONGEST_USUAL = 20;

    /** A stack ends at a pause of more than this many seconds plus three median pauses. A full buffer stalls a burst for less. */
    private static final double SLACK = 5;

    private static final double USUAL_PAUSES = 3;

    /** In stops. Metering varies by less than this. */
    private static final double OTHER_EXPOSURE = 0.8;

    private StackPauses() {}

    /** Cuts one camera's shots, given in their order, and adds the pieces to the groups. */
    public static void cut(List<Capture> shots, List<List<Capture>> groups) {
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
            // Split at the longest pauses first, so that each part is then judged by its own median pause.
            int from = piece[0];
            for (int i = from; i < piece[1]; i++) {
                if (i == piece[1] - 1 || pauses[i] >= Math.min(LONGEST, 0.8 * longest)) {
                    open.push(new int[] {from, i + 1});
                    from = i + 1;
                }
            }
        }
    }

    private static double pause(Capture before, Capture after) {
        boolean alike = before.sharesView(after) && Math.abs(before.level() - after.level()) < OTHER_EXPOSURE;
        return alike ? Capture.pause(before, after) : Double.POSITIVE_INFINITY;
    }
}
