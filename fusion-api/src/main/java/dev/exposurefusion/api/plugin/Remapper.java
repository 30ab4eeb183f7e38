package dev.exposurefusion.api.plugin;

import java.util.List;

/** Replaces the frames before they are weighed: it may split, drop or simulate frames, or change their colour space. */
public interface Remapper extends Part {
    /** Returns the frames to fuse. They are lazy, so many cost little memory. They keep the size of the input. */
    Remapping remap(List<Frame> frames, Context context);

    /** Tells whether it takes linear radiance and makes frames with a gamma of 2.2, as tone mapping does. */
    default boolean takesRadiance() {
        return false;
    }

    /** Returns about how many frames it will make, for the estimate of a job's memory. Unless it says, four of each. */
    default int remappedFrames(Workload job) {
        return 4 * job.frames();
    }
}
