package dev.exposurefusion.spark;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** A stranger's method, which reaches Spark only in a jar of its own. */
public final class ContrastOnly implements FusionMethod {
    @Override
    public String name() {
        return "contrast-only";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().metric("contrast").blender("pyramid");
    }
}
