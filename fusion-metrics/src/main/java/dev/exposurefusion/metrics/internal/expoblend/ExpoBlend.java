package dev.exposurefusion.metrics.internal.expoblend;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Blending by normalised entropy in the log domain (Bruce 2014). */
public final class ExpoBlend extends NamedMethod {
    public ExpoBlend() {
        super(
                "expoblend",
                "Takes each region from the frames that hold most information there; soft and even.",
                Recipe.empty()
                        .remapper("log-domain")
                        .metric("entropy")
                        .blender("naive")
                        .offering("beta", "radius"));
    }
}
