package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Focus stacking. Its blender weighs the frames itself. */
public final class Focus extends NamedMethod {
    public Focus() {
        super(
                "focus",
                "For focus stacks: takes each place from the frames that are sharp there.",
                Recipe.empty().blender("focus"));
    }
}
