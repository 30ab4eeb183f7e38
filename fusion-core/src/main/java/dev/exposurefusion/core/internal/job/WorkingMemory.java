package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.FrameGroups;

/** Adds up the memory that a plan's parts declare, and what the job itself holds for them. */
public final class WorkingMemory {
    /** A frame's own rows, as read and as filled, its mask, its luma and its weights, on their way to the blender. */
    private static final int ROWS_OF_A_FRAME = 20;

    /** An allowance for what no part declares. */
    private static final long SPARE_BYTES_A_PIXEL = 2;

    private WorkingMemory() {}

    /** {@code cover} is how many of the frames lie over the average pixel, which is fewer than all for layers. */
    public static long of(MethodPlan plan, int width, int height, int frames, int masked, double cover, int threads) {
        int count = plan.takesMergedLayers() ? MergedLayers.expected(frames, cover) : frames;
        long bytes = SPARE_BYTES_A_PIXEL * width * height
                + (long) Float.BYTES * ROWS_OF_A_FRAME * frames * width * threads
                + (plan.fillsHoles() ? HoleFilling.bytes(width, height, Math.min(count, masked)) : 0);
        for (ConfiguredPart configured : plan.parts()) {
            Workload job = new PartWorkload(configured, width, height, count, threads);
            bytes += configured.call(() -> configured.part().workingBytes(job));
            if (configured.kind() == Remapper.class) {
                count = configured.call(() -> ((Remapper) configured.part()).remappedFrames(job));
            }
        }
        // The sum of the weights.
        return bytes + (FrameGroups.atOnce(count) < count ? (long) Float.BYTES * width * height : 0);
    }

    private record PartWorkload(ConfiguredPart configured, int width, int height, int frames, int threads)
            implements Workload {
        @Override
        public <T> T get(Parameter<T> parameter) {
            return configured.get(parameter);
        }
    }
}
