package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The picture that enfuse makes: weights that are added, over a pyramid that stops at five to eight pixels. */
public final class Additive extends NamedMethod {
    public Additive() {
        super(
                "additive",
                "The soft look of enfuse, which adds its weights.",
                Recipe.empty().metric("added").blender("covered-pyramid").withDefault("levels", "deeper-3"));
    }
}
