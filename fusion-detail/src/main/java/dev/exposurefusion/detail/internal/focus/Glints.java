package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/**
 * Out of focus, a glint is a large disc with a hard edge, which would pass for the sharpest. But its light is clipped only where
 * it is gathered, so the frame that has it in focus is the darkest around it. Other blur hardly changes a neighbourhood's mean.
 */
final class Glints {
    /** The neighbourhood, in pixels at half size. */
    private static final double SIGMA = 4;

    /** Sharpness falls by e for each tenth of white that it is lighter. More would darken the light side of an edge, and soften small lights. */
    private static final float STEEPNESS = 10;

    private static final float MOST_EXPONENT = 4;

    /** A neighbourhood is set against the frame's own mean this many levels up, which all the frames nearly share. */
    private static final int SURROUNDINGS = 5;

    private Glints() {}

    /** Returns the factor for a frame's sharpness, at half size. */
    static Raster factor(Raster halfLuma, Pyramid pyramid, Engine engine) {
        List<Raster> levels = pyramid.levels(halfLuma, SURROUNDINGS + 1);
        Raster around = engine.storeOnly(() -> levels.get(SURROUNDINGS));
        for (int i = SURROUNDINGS - 1; i >= 0; i--) {
            around = pyramid.expand(around, levels.get(i).width(), levels.get(i).height());
        }
        return Planes.map(Filters.gaussian(halfLuma, SIGMA), around, (own, usual, out) -> {
            RowMath.subtract(usual, own, out);
            RowMath.linear(out, STEEPNESS, 0, out);
            RowMath.clamp(out, -MOST_EXPONENT, MOST_EXPONENT, out);
            RowMath.exp(out, out);
        });
    }
}
