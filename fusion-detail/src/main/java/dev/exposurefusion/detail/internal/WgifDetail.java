package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.NamedMethod;

/** {@link Wgif} with the frames' fine detail added (Section II-B). */
public final class WgifDetail extends NamedMethod {
    public WgifDetail() {
        super(
                "wgif-detail",
                "wgif, sharpened with the fine detail of all the frames.",
                Wgif.RECIPE.finisher("tensor-detail").offering("levels", "radius", "lambda", "theta", "solver"));
    }
}
