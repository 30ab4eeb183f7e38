package dev.exposurefusion.api.plugin;

import java.util.List;

/** A step after the blend, such as adding detail. */
public interface Finisher extends Part {
    /**
     * Returns the finished picture, of the same size and channel count.
     *
     * @param fused the unclipped result so far; each pass that reads it computes it again unless it is stored
     * @param frames the frames that were blended
     * @param context the parameters and the engine
     */
    Raster finish(Raster fused, List<Frame> frames, Context context);
}
