package dev.exposurefusion.core.internal.method;

import dev.exposurefusion.api.plugin.NamedMethod;

/** The weights of Mertens, blurred. */
public final class Gaussian extends NamedMethod {
    public Gaussian() {
        super("gaussian", "Weighted mean under blurred weights; shows halos.", Mertens.WEIGHTS.blender("gaussian"));
    }
}
