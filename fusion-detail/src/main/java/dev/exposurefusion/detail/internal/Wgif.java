package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Mertens's weights, smoothed along the frames' edges in a shallower pyramid (Section II-A). */
public final class Wgif implements FusionMethod {
    static final Recipe RECIPE = Recipe.empty()
            .metric("contrast")
            .metric("saturation")
            .metric("exposure")
            .blender("pyramid")
            .pyramid("wgif");

    @Override
    public String name() {
        return "wgif";
    }

    @Override
    public String description() {
        return "Fusion with edge-aware weights; keeps highlights and shadows, with gentler contrast.";
    }

    @Override
    public Recipe recipe() {
        return RECIPE.offering("levels", "radius", "lambda");
    }
}
