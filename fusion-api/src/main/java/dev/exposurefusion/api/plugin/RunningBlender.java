package dev.exposurefusion.api.plugin;

import java.util.List;

/** A blender that takes one frame at a time into a running total, so that a long stack need not be in memory at once. */
public interface RunningBlender extends Blender {
    /** Starts the total of this many frames. */
    Total start(int frames, Pyramid pyramid, Context context);

    @Override
    default Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        Total total = start(frames.size(), pyramid, context);
        for (int i = 0; i < frames.size(); i++) {
            total.add(frames.get(i), weights.get(i));
        }
        return total.result();
    }

    /** The frames so far, for one job. */
    interface Total {
        /** Takes a frame in, and keeps no reference to it. Weights run from 0 to 1, and only their ratios count. */
        void add(Frame frame, Raster weight);

        /** Returns the blend, after the last frame. */
        Raster result();
    }
}
