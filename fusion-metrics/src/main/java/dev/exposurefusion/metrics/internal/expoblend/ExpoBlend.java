package dev.exposurefusion.metrics.internal.expoblend;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Blending by normalised entropy in the log domain (Bruce 2014). */
public final class ExpoBlend implements FusionMethod {
    @Override
    public String name() {
        return "expoblend";
    }

    @Override
    public String description() {
        return "Takes each region from the frames that hold most information there; soft and even.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty()
                .remapper("log-domain")
                .metric("entropy")
                .blender("naive")
                .offering("beta", "radius");
    }
}
