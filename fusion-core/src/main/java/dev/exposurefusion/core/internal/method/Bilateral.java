package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;

/** The weights of Mertens, smoothed along edges. */
public final class Bilateral extends NamedMethod {
    public Bilateral() {
        super(
                "bilateral",
                "Weighted mean under weights smoothed along edges; flat tones.",
                Mertens.WEIGHTS.blender("bilateral"));
    }
}
