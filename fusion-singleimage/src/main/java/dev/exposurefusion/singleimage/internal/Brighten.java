package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Brightening of one picture by fusing three versions of it (Li et al. 2017, Section III). */
public final class Brighten implements FusionMethod {
    @Override
    public String name() {
        return "brighten";
    }

    @Override
    public String description() {
        return "For one dim picture: a plain, natural brightening that protects highlights.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty()
                .remapper("brightened-bracket")
                .metric("contrast")
                .metric("saturation")
                .metric("exposure")
                .blender("pyramid")
                .pyramid("wgif")
                .offering("levels", "radius", "lambda");
    }
}
