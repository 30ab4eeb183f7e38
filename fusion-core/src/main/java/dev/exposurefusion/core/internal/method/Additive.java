package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The picture that enfuse makes: weights that are added, over a pyramid that stops at five to eight pixels. */
public final class Additive implements FusionMethod {
    @Override
    public String name() {
        return "additive";
    }

    @Override
    public String description() {
        return "The soft look of enfuse, which adds its weights.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().metric("added").blender("covered-pyramid").withDefault("levels", "deeper-3");
    }
}
