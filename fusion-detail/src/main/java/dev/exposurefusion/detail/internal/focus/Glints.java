package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;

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

    /** The first frame's neighbourhoods and mean, which only keep the numbers in range. */
    private final Raster first;

    private final double firstMean;
    private final Engine engine;

    Glints(Raster firstHalfLuma, Engine engine) {
        this.engine = engine;
        this.first = engine.store(Filters.gaussian(firstHalfLuma, SIGMA));
        this.firstMean = engine.mean(first)[0];
    }

    /** Returns the factor for a frame's sharpness, at half size. */
    Raster factor(Raster halfLuma) {
        double mean = engine.mean(halfLuma)[0];
        // A frame that is darker all over is not favoured.
        float gain = mean > 0 && firstMean > 0 ? (float) (firstMean / mean) : 1;
        return Planes.map(Filters.gaussian(halfLuma, SIGMA), first, (own, usual, out) -> {
            RowMath.linear(own, -gain, 0, out);
            RowMath.add(out, usual, out);
            RowMath.linear(out, STEEPNESS, 0, out);
            RowMath.clamp(out, -MOST_EXPONENT, MOST_EXPONENT, out);
            RowMath.exp(out, out);
        });
    }
}
