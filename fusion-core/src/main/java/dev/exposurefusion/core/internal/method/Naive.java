package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The weights of Mertens, applied pixel by pixel. */
public final class Naive implements FusionMethod {
    @Override
    public String name() {
        return "naive";
    }

    @Override
    public String description() {
        return "Per-pixel weighted mean; shows seams, and is here for comparison.";
    }

    @Override
    public Recipe recipe() {
        return Mertens.WEIGHTS.blender("naive");
    }
}
