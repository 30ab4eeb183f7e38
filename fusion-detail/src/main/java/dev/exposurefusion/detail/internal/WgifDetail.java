package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** {@link Wgif} with the frames' fine detail added (Section II-B). */
public final class WgifDetail implements FusionMethod {
    @Override
    public String name() {
        return "wgif-detail";
    }

    @Override
    public String description() {
        return "wgif, sharpened with the fine detail of all the frames.";
    }

    @Override
    public Recipe recipe() {
        return Wgif.RECIPE.finisher("tensor-detail").offering("levels", "radius", "lambda", "theta", "solver");
    }
}
