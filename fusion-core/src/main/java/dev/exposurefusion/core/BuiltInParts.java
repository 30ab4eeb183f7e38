package dev.exposurefusion.core;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import dev.exposurefusion.core.internal.blend.PyramidBlender;
import dev.exposurefusion.core.internal.job.Weights;
import dev.exposurefusion.core.internal.weight.Contrast;
import dev.exposurefusion.core.internal.weight.Exposure;
import dev.exposurefusion.core.internal.weight.Saturation;
import java.util.List;

/** The steps of {@code mertens}, for a part that builds on them. They read their parameters from the context that they are given. */
public final class BuiltInParts {
    /** The pyramid {@code burt-adelson}. */
    public static final Pyramid PYRAMID = new BurtAdelsonPyramid();

    /** The blender {@code pyramid}. */
    public static final Blender PYRAMID_BLENDER = new PyramidBlender();

    /** The metric {@code contrast}. */
    public static final WeightMetric CONTRAST = new Contrast();

    private static final List<WeightMetric> MERTENS = List.of(CONTRAST, new Saturation(), new Exposure());

    private BuiltInParts() {}

    /** Returns the product of contrast, saturation and exposure plus a floor, under each frame's mask and normalised to sum to 1. */
    public static List<Raster> mertensWeights(List<Frame> frames, float floor, Context context) {
        Weights weights = new Weights(frames, floor);
        for (WeightMetric metric : MERTENS) {
            if (weights.canUse(metric.needs())) {
                weights.multiplyBy(metric.measureAll(frames, context), 1);
            }
        }
        return weights.normalised(context.engine(), false);
    }
}
