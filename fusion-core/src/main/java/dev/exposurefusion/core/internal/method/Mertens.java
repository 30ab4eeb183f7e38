package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Exposure fusion as Mertens, Kautz and Van Reeth published it. */
public final class Mertens implements FusionMethod {
    /** Contrast, saturation and well-exposedness, which several methods share. */
    static final Recipe WEIGHTS =
            Recipe.empty().metric("contrast").metric("saturation").metric("exposure");

    @Override
    public String name() {
        return "mertens";
    }

    @Override
    public String description() {
        return "Classic exposure fusion; strong contrast, but highlights can clip.";
    }

    @Override
    public Recipe recipe() {
        return WEIGHTS.blender("pyramid");
    }
}
