package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Workload;

/** Adds up the memory that a plan's parts declare, and what the job itself holds for them. */
public final class WorkingMemory {
    /** A frame's own rows, its luma and its weights, on their way to the blender. */
    private static final int ROWS_OF_A_FRAME = 12;

    private WorkingMemory() {}

    /** {@code cover} is how many of the frames lie over the average pixel, which is fewer than all for layers. */
    public static long of(Plan plan, int width, int height, int frames, double cover, int threads) {
        int count = plan.takesMergedLayers() ? MergedLayers.expected(frames, cover) : frames;
        long bytes = (long) plan.recipe().workingBytesPerPixel() * width * height
                + (long) Float.BYTES * ROWS_OF_A_FRAME * frames * width * threads
                + (cover < frames ? count * HoleFilling.bytes(width, height) : 0);
        for (Stage stage : plan.stages()) {
            Workload job = new StageLoad(stage, width, height, count, threads);
            bytes += stage.call(() -> stage.part().workingBytes(job));
            if (stage.kind() == Remapper.class) {
                count = stage.call(() -> ((Remapper) stage.part()).remappedFrames(job));
            }
        }
        return bytes;
    }

    private record StageLoad(Stage stage, int width, int height, int frames, int threads) implements Workload {
        @Override
        public <T> T get(Parameter<T> parameter) {
            return stage.get(parameter);
        }
    }
}
