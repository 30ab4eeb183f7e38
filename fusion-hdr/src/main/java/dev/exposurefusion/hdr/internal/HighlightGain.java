package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Computes a gain map: the ratio of the scene's radiance to the picture. The radiance is scaled to match the picture in its darker
 * part (see {@link BaseLevel}). Much brighter areas get their radiance back, compressed by a shoulder that ends at the headroom, and a
 * guided filter keeps texture out of the map. All values are in stops.
 */
public final class HighlightGain {
    /** Up to this many pixels the map has the picture's size. Larger pictures have no edges as sharp as one pixel. */
    private static final long MAX_FULL_SIZE_PIXELS = 1_500_000;

    private static final long MAX_HALVED_PIXELS = 30_000_000;

    /** The gain starts just below white or, in a dark picture, this far above the base level. It is fully on {@link #FADE} higher. */
    private static final float LATEST_START = -0.25f;

    private static final float ABOVE_BASE = 2.5f;
    private static final float FADE = 1.5f;

    private static final float KNEE = 0.8f;

    /** The guided filter's epsilon. Less variance than this is texture or noise, which the gain does not follow. */
    private static final float TEXTURE = 0.1f;

    private static final double[] WINDOW = {1, 1, 1, 1};
    private static final float DARKEST = 1e-12f;
    private static final float BRIGHTEST = 1e12f;

    /** Added to the picture, so that its black does not count as infinitely dimmed. */
    private static final float FLARE = 1e-3f;

    private HighlightGain() {}

    /** Returns the gain divided by the headroom, from 0 to 1. */
    public static Raster map(Image picture, Raster radiance, float headroom, Engine engine) {
        long pixels = (long) picture.width() * picture.height();
        int factor = pixels <= MAX_FULL_SIZE_PIXELS ? 1 : pixels <= MAX_HALVED_PIXELS ? 2 : 4;
        DoubleUnaryOperator curve = LinearLight.curve(picture.metadata());
        Raster light = Raster.of(picture).curve(sample -> curve.applyAsDouble(Math.min(Math.max(sample, 0), 1)));
        Raster shown = stops(light, factor, FLARE);
        Raster unscaled = engine.store(stops(radiance, factor, DARKEST));
        Raster mask = picture.mask()
                .map(opacity -> Filters.shrink(Raster.of(opacity), factor))
                .orElse(null);

        BaseLevel base = BaseLevel.of(unscaled, shown, mask, engine);
        Raster scene = Planes.linear(unscaled, 1, -base.dimming());
        float start = Math.min(LATEST_START, base.level() + ABOVE_BASE);
        float top = engine.quantiles(scene, 1)[0];
        float shoulder = top > headroom ? 1 / headroom - 1 / top : 0;
        Raster wanted = Planes.map(scene, shown, (level, now, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = Math.max(level[x] / (1 + shoulder * Math.max(level[x], 0)) - now[x], 0);
            }
        });
        Raster limited = Planes.map(wanted, (gain, out) -> softLimit(gain, headroom, out));
        Raster guide = Planes.clamp(scene, start - 1, Float.MAX_VALUE);
        Raster smooth = guided(fadedIn(limited, scene, start, FADE), guide);
        // The filter leaks a little gain across edges, which must not reach the darker areas.
        return Planes.linear(fadedIn(smooth, scene, start - 1, 1), 1 / headroom, 0);
    }

    private static Raster fadedIn(Raster gain, Raster scene, float start, float length) {
        return Planes.map(gain, scene, (whole, level, out) -> {
            RowMath.linear(level, 1 / length, -start / length, out);
            RowMath.clamp(out, 0, 1, out);
            for (int x = 0; x < out.length; x++) {
                out[x] = out[x] * out[x] * (3 - 2 * out[x]) * whole[x];
            }
        });
    }

    /** Limits the gain to the headroom with a soft knee, since a hard limit would draw a contour. */
    private static void softLimit(float[] gain, float headroom, float[] out) {
        float rest = (1 - KNEE) * headroom;
        for (int x = 0; x < out.length; x++) {
            float over = Math.max(gain[x] - KNEE * headroom, 0);
            out[x] = gain[x] - over + over * rest / (float) Math.sqrt(rest * rest + over * over);
        }
    }

    /** The guided filter of He, Sun and Tang. {@code Filters.guided} treats borders and rounding differently, and gives another map. */
    private static Raster guided(Raster input, Raster guide) {
        Raster means = Filters.blur(
                Raster.stack(List.of(guide, input, Planes.times(guide, guide), Planes.times(guide, input))), WINDOW);
        Raster coefficients = Filters.blur(
                Raster.compute(
                        2,
                        0,
                        List.of(means),
                        rows -> fit(
                                rows.in(means, 0),
                                rows.in(means, 1),
                                rows.in(means, 2),
                                rows.in(means, 3),
                                rows.out(0),
                                rows.out(1))),
                WINDOW);
        return Planes.plus(Planes.times(coefficients.channel(0), guide), coefficients.channel(1));
    }

    private static void fit(
            float[] guide, float[] input, float[] squares, float[] products, float[] slope, float[] offset) {
        for (int x = 0; x < slope.length; x++) {
            slope[x] = (products[x] - guide[x] * input[x]) / (squares[x] - guide[x] * guide[x] + TEXTURE);
        }
        RowMath.multiply(slope, guide, offset);
        RowMath.subtract(input, offset, offset);
    }

    private static Raster stops(Raster light, int factor, float floor) {
        Raster luminance = factor == 1 ? light.luma() : Filters.shrink(light.luma(), factor);
        return Planes.map(luminance, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                // A radiance map from another program may hold negative, infinite or NaN values.
                out[x] = floor + (in[x] > 0 ? Math.min(in[x], BRIGHTEST) : 0);
            }
            RowMath.log(out, out);
            RowMath.linear(out, (float) (1 / Math.log(2)), 0, out);
        });
    }
}
