import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;

/** The front door, the streaming engine, the blenders, and the methods mertens, eef, structure and additive. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.exposurefusion.core {
    requires transitive dev.exposurefusion.api;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.core;
    exports dev.exposurefusion.core.filter;
    exports dev.exposurefusion.core.internal.shared to
            dev.exposurefusion.align,
            dev.exposurefusion.io,
            dev.exposurefusion.pipeline;

    uses FusionMethod;
    uses Remapper;
    uses WeightMetric;
    uses Blender;
    uses Pyramid;
    uses Finisher;

    provides FusionMethod with
            dev.exposurefusion.core.internal.method.Mertens,
            dev.exposurefusion.core.internal.method.Naive,
            dev.exposurefusion.core.internal.method.Gaussian,
            dev.exposurefusion.core.internal.method.Bilateral,
            dev.exposurefusion.core.internal.method.Eef,
            dev.exposurefusion.core.internal.method.Structure,
            dev.exposurefusion.core.internal.method.Additive;
    provides Remapper with
            dev.exposurefusion.core.internal.tone.RestrainedRange;
    provides WeightMetric with
            dev.exposurefusion.core.internal.weight.Contrast,
            dev.exposurefusion.core.internal.weight.Saturation,
            dev.exposurefusion.core.internal.weight.Exposure,
            dev.exposurefusion.core.internal.additive.GreyExposure,
            dev.exposurefusion.core.internal.additive.HlsSaturation,
            dev.exposurefusion.core.internal.additive.LocalContrast,
            dev.exposurefusion.core.internal.additive.LocalEntropy,
            dev.exposurefusion.core.internal.additive.AddedMeasures;
    provides Blender with
            dev.exposurefusion.core.internal.blend.PyramidBlender,
            dev.exposurefusion.core.internal.blend.CoveredPyramidBlender,
            dev.exposurefusion.core.internal.blend.NaiveBlender,
            dev.exposurefusion.core.internal.blend.GaussianBlender,
            dev.exposurefusion.core.internal.blend.BilateralBlender,
            dev.exposurefusion.core.internal.structure.StructureBlender;
    provides Finisher with
            dev.exposurefusion.core.internal.tone.Stretch;
    provides Pyramid with
            dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
}
