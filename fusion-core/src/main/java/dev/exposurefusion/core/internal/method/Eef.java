package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Extended exposure fusion (Hessel and Morel, Algorithm 2). */
public final class Eef implements FusionMethod {
    @Override
    public String name() {
        return "eef";
    }

    @Override
    public String description() {
        return "Extended exposure fusion; vivid local contrast that stays in range.";
    }

    @Override
    public Recipe recipe() {
        return Mertens.WEIGHTS
                .remapper("restrained-range")
                .blender("pyramid")
                .withWeightFloor(0x1p-52)
                .withDefault("stretch", true)
                .offering("beta", "slope", "recenter", "levels");
    }
}
