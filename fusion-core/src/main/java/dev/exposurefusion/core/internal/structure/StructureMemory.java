package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Workload;

/** Counts what {@link StructureBlender} holds. It is greatest while the tones are solved. */
final class StructureMemory {
    /** At the working size: its luma, its weight and its share of the start. */
    private static final int PLANES_OF_A_FRAME = 3;

    /** The mixed colours (3), the terms at three scales (4), start and bounds (4), the luma and its limits against rings (8). */
    private static final int PLANES_OF_THE_SOLVER = 19;

    /** What the look's scene holds beyond those and a plane for each frame, at no more than this many pixels. */
    private static final int PLANES_OF_THE_SCENE = 10;

    private static final int SCENE_PIXELS = 100_000;

    /** One frame's windows in {@link StructureWeights} at the working size, in rows of that width. */
    private static final int ROWS_OF_THE_WEIGHTS = 100;

    /** One frame's rows for each halving, of the full width: its luma, weight and colours, and the rows that are buffered meanwhile. */
    private static final int ROWS_OF_A_HALVING = 110;

    private StructureMemory() {}

    static long of(Workload job, int mostWorkingPixels) {
        long pixels = (long) job.width() * job.height();
        int halvings = 0;
        while (pixels > mostWorkingPixels) {
            pixels /= 4;
            halvings++;
        }
        double working = Math.pow(4, -halvings);
        // Each frame's luma and weight at a quarter of the width, unless that is the working size.
        double halfway = halvings > 2 ? 2 * job.frames() / 16.0 : 0;
        return job.planes(halfway + working * (PLANES_OF_THE_SOLVER + PLANES_OF_A_FRAME * job.frames()))
                + (long) Float.BYTES * (PLANES_OF_THE_SCENE + job.frames()) * Math.min(pixels, SCENE_PIXELS)
                + job.rows(
                        1, (double) job.frames() * ((ROWS_OF_THE_WEIGHTS >> halvings) + ROWS_OF_A_HALVING * halvings));
    }
}
