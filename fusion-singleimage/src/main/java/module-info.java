/** One picture in: tone mapping, and the methods enhance, sef and brighten. */
module dev.exposurefusion.singleimage {
    requires transitive dev.exposurefusion.core;
    requires dev.exposurefusion.detail;
    requires static org.jspecify;

    exports dev.exposurefusion.singleimage;

    provides dev.exposurefusion.api.plugin.FusionMethod with
            dev.exposurefusion.singleimage.internal.Brighten,
            dev.exposurefusion.singleimage.internal.Enhance,
            dev.exposurefusion.singleimage.internal.Sef;
    provides dev.exposurefusion.api.plugin.Remapper with
            dev.exposurefusion.singleimage.internal.BrightenedBracket,
            dev.exposurefusion.singleimage.internal.DenoisedBracket,
            dev.exposurefusion.singleimage.internal.SimulatedBracket,
            dev.exposurefusion.singleimage.internal.SimulatedExposures;
}
