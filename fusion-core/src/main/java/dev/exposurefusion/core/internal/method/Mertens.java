package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Exposure fusion as Mertens, Kautz and Van Reeth published it. */
public final class Mertens extends NamedMethod {
    /** Contrast, saturation and well-exposedness, which several methods share. */
    static final Recipe WEIGHTS =
            Recipe.empty().metric("contrast").metric("saturation").metric("exposure");

    public Mertens() {
        super(
                "mertens",
                "Classic exposure fusion; strong contrast, but highlights can clip.",
                WEIGHTS.blender("pyramid"));
    }
}
