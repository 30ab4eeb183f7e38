package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;

/** The weights of Mertens, applied pixel by pixel. */
public final class Naive extends NamedMethod {
    public Naive() {
        super(
                "naive",
                "Per-pixel weighted mean; shows seams, and is here for comparison.",
                Mertens.WEIGHTS.blender("naive"));
    }
}
