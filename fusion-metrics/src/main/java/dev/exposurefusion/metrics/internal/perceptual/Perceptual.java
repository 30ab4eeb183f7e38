package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Fusion by perceptual contrast (Martínez-Cañada and Pedersen). */
public final class Perceptual extends NamedMethod {
    public Perceptual() {
        super(
                "perceptual",
                "Fusion in CIELAB without the brightest frames; darker, with strong colour.",
                Recipe.empty()
                        .remapper("drop-bright")
                        .remapper("cielab")
                        .metric("rsc")
                        .metric("lab-saturation")
                        .metric("lab-exposure")
                        .blender("pyramid")
                        .offering("threshold", "levels"));
    }
}
