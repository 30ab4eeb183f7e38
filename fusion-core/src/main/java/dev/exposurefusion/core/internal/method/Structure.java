package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The default method. Its blender weighs the frames itself, at each scale. */
public final class Structure extends NamedMethod {
    public Structure() {
        super(
                "structure",
                "Keeps each frame's best detail at full contrast, without clipping.",
                Recipe.empty().blender("structure"));
    }
}
