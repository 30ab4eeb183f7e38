package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Focus stacking. Its blender weighs the frames itself. */
public final class Focus implements FusionMethod {
    @Override
    public String name() {
        return "focus";
    }

    @Override
    public String description() {
        return "For focus stacks: takes each place from the frames that are sharp there.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().blender("focus");
    }
}
