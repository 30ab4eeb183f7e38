package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The weights of Mertens, blurred. */
public final class Gaussian implements FusionMethod {
    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "Weighted mean under blurred weights; shows halos.";
    }

    @Override
    public Recipe recipe() {
        return Mertens.WEIGHTS.blender("gaussian");
    }
}
