package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** Simulated exposure fusion (Hessel and Morel, Section 5). */
public final class Sef extends NamedMethod {
    public Sef() {
        super(
                "sef",
                "For one dark or backlit picture: lifts shadows and local contrast, and keeps hue.",
                Recipe.empty()
                        .remapper("simulated-exposures")
                        .metric("exposure")
                        // That metric counts a grey frame as three channels; the paper weighs the one channel once.
                        .withDefault("width", 0.2 * Math.sqrt(3))
                        .blender("pyramid")
                        .withWeightFloor(0x1p-52)
                        .withDefault("stretch", true)
                        .offering("alpha", "beta", "levels"));
    }
}
