package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Fusion by perceptual contrast (Martínez-Cañada and Pedersen). */
public final class Perceptual implements FusionMethod {
    @Override
    public String name() {
        return "perceptual";
    }

    @Override
    public String description() {
        return "Fusion in CIELAB without the brightest frames; darker, with strong colour.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty()
                .remapper("drop-bright")
                .remapper("cielab")
                .metric("rsc")
                .metric("lab-saturation")
                .metric("lab-exposure")
                .blender("pyramid")
                .offering("threshold", "levels");
    }
}
