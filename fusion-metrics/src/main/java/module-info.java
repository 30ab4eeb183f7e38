/** Scores for fused pictures, and the methods perceptual and expoblend. */
module dev.exposurefusion.metrics {
    requires transitive dev.exposurefusion.core;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.metrics;

    provides dev.exposurefusion.api.plugin.FusionMethod with
            dev.exposurefusion.metrics.internal.expoblend.ExpoBlend,
            dev.exposurefusion.metrics.internal.perceptual.Perceptual;
    provides dev.exposurefusion.api.plugin.Remapper with
            dev.exposurefusion.metrics.internal.expoblend.LogDomain,
            dev.exposurefusion.metrics.internal.perceptual.Cielab,
            dev.exposurefusion.metrics.internal.perceptual.DropBright;
    provides dev.exposurefusion.api.plugin.WeightMetric with
            dev.exposurefusion.metrics.internal.expoblend.Entropy,
            dev.exposurefusion.metrics.internal.perceptual.LabExposure,
            dev.exposurefusion.metrics.internal.perceptual.LabSaturation,
            dev.exposurefusion.metrics.internal.perceptual.RetinalContrast;
}
