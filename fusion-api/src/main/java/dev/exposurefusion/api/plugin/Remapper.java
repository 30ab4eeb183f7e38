package dev.exposurefusion.api.plugin;

import java.util.List;
import java.util.function.ToIntFunction;

/** Replaces the frames before they are weighed: it may split, drop or simulate frames, or change their colour space. */
public interface Remapper extends Part {
    /** Returns the frames to fuse. They are lazy, so many cost little memory. They keep the size of the input. */
    Remapping remap(List<Frame> frames, Context context);

    /** Tells whether it takes linear radiance and makes frames with a gamma of 2.2, as tone mapping does. */
    default boolean takesRadiance() {
        return needs().input == InputKind.RADIANCE;
    }

    /** Returns the need set by {@link Needs#withRemappedFrames}. */
    default int remappedFrames(Workload job) {
        ToIntFunction<Workload> stated = needs().remappedFrames;
        return stated == null ? 4 * job.frames() : stated.applyAsInt(job);
    }
}
