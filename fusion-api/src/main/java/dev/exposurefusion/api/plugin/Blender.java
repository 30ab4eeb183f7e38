package dev.exposurefusion.api.plugin;

import java.util.List;

/** Mixes the frames by their weights. */
public interface Blender extends Part {
    /**
     * Returns the blend of the frames' {@link Frame#samples() samples}, unclipped.
     *
     * @param frames the frames, all of one size and channel count
     * @param weights a raster for each frame, of one channel or as many as the samples; they sum to 1 at every pixel
     * @param pyramid the recipe's pyramid, unless {@link #usesPyramid()} is false
     * @param context the parameters and the engine
     */
    Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context);

    /**
     * Returns the weights to show to a user, summing to 1. Override it in a blender that weighs the frames itself, so
     * that the weights given to {@link #blend} would mislead.
     */
    default List<Raster> shownWeights(List<Frame> frames, List<Raster> weights, Context context) {
        return weights;
    }

    /** Tells whether it keeps masked pixels out by itself, so that they need not be filled. Other parts then see them as they are. */
    default boolean heedsMasks() {
        return false;
    }

    /** Tells whether the pyramid is used. If not, its parameters are not offered and choosing one is an error. */
    default boolean usesPyramid() {
        return false;
    }

    /**
     * Tells whether layers that do not overlap may share a frame when there are many, which saves memory. Such a frame has
     * no {@link Frame#original()}.
     */
    default boolean takesMergedLayers() {
        return false;
    }

    /**
     * Returns the fewest pixels down to which frames may be halved when a smaller result is wanted, which saves time and memory.
     * Override it only if the blend of smaller frames looks like the larger blend shrunk.
     */
    default long leastPixels() {
        return Long.MAX_VALUE;
    }
}
