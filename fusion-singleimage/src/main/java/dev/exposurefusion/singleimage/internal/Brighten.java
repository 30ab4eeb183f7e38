package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Brightening of one picture by fusing three versions of it (Li et al. 2017, Section III). */
public final class Brighten extends NamedMethod {
    public Brighten() {
        super(
                "brighten",
                "For one dim picture: a plain, natural brightening that protects highlights.",
                Recipe.empty()
                        .remapper("brightened-bracket")
                        .metric("contrast")
                        .metric("saturation")
                        .metric("exposure")
                        .blender("pyramid")
                        .pyramid("wgif")
                        .offering("levels", "radius", "lambda"));
    }
}
