package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The default method. Its blender weighs the frames itself, at each scale. */
public final class Structure implements FusionMethod {
    @Override
    public String name() {
        return "structure";
    }

    @Override
    public String description() {
        return "Keeps each frame's best detail at full contrast, without clipping.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().blender("structure");
    }
}
