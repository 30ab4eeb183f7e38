package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/**
 * Out of focus, a specular highlight is a large disc with a hard edge, which would pass for the sharpest. In focus, most of
 * its light is lost to clipping, so that frame is the darkest around it, and is favoured. Other blur hardly changes a local mean.
 */
final class SpecularHighlights {
    /** The neighbourhood, in pixels at half size. */
    private static final double SIGMA = 4;

    /** Sharpness falls by a factor of e for each tenth of white by which the neighbourhood is lighter. More would darken the light side of an edge, and soften small lights. */
    private static final float STEEPNESS = 10;

    private static final float MOST_EXPONENT = 4;

    /** A neighbourhood is compared with the frame's own mean this many levels up, which all the frames nearly share. */
    private static final int SURROUNDINGS = 5;

    private SpecularHighlights() {}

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
