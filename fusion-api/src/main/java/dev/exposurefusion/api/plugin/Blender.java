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

    /** Tells whether it has {@link Needs.Flag#HEEDS_MASKS}. */
    default boolean heedsMasks() {
        return needs().has(Needs.Flag.HEEDS_MASKS);
    }

    /** Tells whether it has {@link Needs.Flag#USES_PYRAMID}. */
    default boolean usesPyramid() {
        return needs().has(Needs.Flag.USES_PYRAMID);
    }

    /** Tells whether it has {@link Needs.Flag#TAKES_MERGED_LAYERS}. */
    default boolean takesMergedLayers() {
        return needs().has(Needs.Flag.TAKES_MERGED_LAYERS);
    }

    /** Returns the need set by {@link Needs#withLeastPixels}. */
    default long leastPixels() {
        return needs().leastPixels;
    }
}
