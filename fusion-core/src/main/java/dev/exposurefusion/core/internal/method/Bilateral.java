package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The weights of Mertens, smoothed along edges. */
public final class Bilateral implements FusionMethod {
    @Override
    public String name() {
        return "bilateral";
    }

    @Override
    public String description() {
        return "Weighted mean under weights smoothed along edges; flat tones.";
    }

    @Override
    public Recipe recipe() {
        return Mertens.WEIGHTS.blender("bilateral");
    }
}
