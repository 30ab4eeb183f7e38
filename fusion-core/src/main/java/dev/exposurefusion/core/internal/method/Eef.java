package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;

/** Extended exposure fusion (Hessel and Morel, Algorithm 2). */
public final class Eef extends NamedMethod {
    public Eef() {
        super(
                "eef",
                "Extended exposure fusion; vivid local contrast that stays in range.",
                Mertens.WEIGHTS
                        .remapper("restrained-range")
                        .blender("pyramid")
                        .withWeightFloor(0x1p-52)
                        .withDefault("stretch", true)
                        .offering("beta", "slope", "recenter", "levels"));
    }
}
