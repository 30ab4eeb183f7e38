package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.FrameGroups;
import java.util.ArrayList;
import java.util.List;

/** Decides which parts of a pyramid blend are stored and which are computed twice. The result is the same. */
final class PyramidSchedule {
    /** The first level with at most this many rows is stored. Each further streamed level doubles the rows that neighbouring bands both compute. */
    private static final int STORED_HEIGHT = 256;

    private static final int FEWEST_STREAMED = 2;
    /** With more frames than this, storing the two finest bands is worth their memory. */
    private static final int FEW_FRAMES = 4;

    /** The rows that each streamed level holds of one channel, in units of the full width. */
    private static final int ROWS_A_LEVEL = 15;

    private PyramidSchedule() {}

    /** {@code channels} is how many pyramids of one channel a frame has: its samples, its weight and any others. */
    static long workingBytes(Workload job, int channels) {
        int split = FEWEST_STREAMED;
        while (job.height() > STORED_HEIGHT << split) {
            split++;
        }
        int atOnce = FrameGroups.atOnce(job.frames());
        double level = Math.pow(4, -split);
        double bands = 4 * (Math.pow(4, -FEWEST_STREAMED) - level);
        // The coarse levels reach so far that the second pass holds them nearly whole.
        return job.planes(bands + (1.5 * channels * atOnce + 3) * level)
                + job.rows(ROWS_A_LEVEL * split, channels * atOnce)
                + (atOnce < job.frames() ? job.planes(2 * 3) : 0);
    }

    static void store(
            List<List<Raster>> samples,
            List<List<Raster>> shares,
            List<List<Raster>> others,
            List<Raster> bands,
            List<Raster> collapsed,
            Engine engine) {
        int split = FEWEST_STREAMED;
        while (split < bands.size() && collapsed.get(split).height() > STORED_HEIGHT) {
            split++;
        }
        if (split > bands.size()) {
            return;
        }
        int finest = samples.get(0).size() > FEW_FRAMES ? 0 : FEWEST_STREAMED;
        while (finest < FEWEST_STREAMED && !engine.hasRoomFor(bands.subList(finest, split))) {
            finest++;
        }
        List<Raster> firstPass = new ArrayList<>(bands.subList(finest, split));
        firstPass.addAll(samples.get(split));
        firstPass.addAll(shares.get(split));
        for (List<Raster> levels : others) {
            firstPass.add(levels.get(split));
        }
        engine.store(firstPass);
        engine.store(collapsed.get(split));
    }
}
