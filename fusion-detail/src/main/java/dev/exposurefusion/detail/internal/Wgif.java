package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Mertens's weights, smoothed along the frames' edges in a shallower pyramid (Section II-A). */
public final class Wgif extends NamedMethod {
    static final Recipe RECIPE = Recipe.empty()
            .metric("contrast")
            .metric("saturation")
            .metric("exposure")
            .blender("pyramid")
            .pyramid("wgif");

    public Wgif() {
        super(
                "wgif",
                "Fusion with edge-aware weights; keeps highlights and shadows, with gentler contrast.",
                RECIPE.offering("levels", "radius", "lambda"));
    }
}
