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
 * The gain from a picture to its scene's light. The scene is scaled so that the room, its darker part, is as the picture shows it.
 * What is then far brighter gets its light back, through a shoulder that ends at the headroom. All values are in stops.
 */
public final class Gain {
    /** Up to this many pixels the map has the picture's size. Larger pictures have no edges as sharp as one pixel. */
    private static final long MOST_WHOLE = 1_500_000;

    private static final long MOST_HALVED = 30_000_000;

    /** The gain begins just short of white or, in a dark picture, this far above the room. It is whole a little further up. */
    private static final float LATEST_START = -0.25f;

    private static final float ABOVE_ROOM = 2.5f;
    private static final float FADE = 1.5f;

    private static final float EASED_FROM = 0.8f;

    /** The variance of the scene below which it is texture or noise, which the gain does not follow. */
    private static final float TEXTURE = 0.1f;

    private static final double[] WINDOW = {1, 1, 1, 1};
    private static final float DARKEST = 1e-12f;
    private static final float BRIGHTEST = 1e12f;

    /** Added to the picture, so that its black does not count as infinitely dimmed. */
    private static final float FLARE = 1e-3f;

    private Gain() {}

    /** Returns the gain over the headroom, from 0 to 1. */
    public static Raster map(Image picture, Raster radiance, float headroom, Engine engine) {
        long pixels = (long) picture.width() * picture.height();
        int factor = pixels <= MOST_WHOLE ? 1 : pixels <= MOST_HALVED ? 2 : 4;
        DoubleUnaryOperator curve = LinearLight.curve(picture.metadata());
        Raster light = Raster.of(picture).curve(sample -> curve.applyAsDouble(Math.min(Math.max(sample, 0), 1)));
        Raster shown = stops(light, factor, FLARE);
        Raster unscaled = engine.store(stops(radiance, factor, DARKEST));
        Raster mask = picture.mask()
                .map(opacity -> Filters.shrink(Raster.of(opacity), factor))
                .orElse(null);

        Room room = Room.of(unscaled, shown, mask, engine);
        Raster scene = Planes.linear(unscaled, 1, -room.dimming());
        float start = Math.min(LATEST_START, room.level() + ABOVE_ROOM);
        float top = engine.quantiles(scene, 1)[0];
        float bend = top > headroom ? 1 / headroom - 1 / top : 0;
        Raster wanted = Planes.map(scene, shown, (level, now, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = Math.max(level[x] / (1 + bend * Math.max(level[x], 0)) - now[x], 0);
            }
        });
        Raster limited = Planes.map(wanted, (gain, out) -> ease(gain, headroom, out));
        Raster guide = Planes.clamp(scene, start - 1, Float.MAX_VALUE);
        Raster smooth = guided(fadedIn(limited, scene, start, FADE), guide);
        // The filter leaks a little gain over an edge, which must not reach the room.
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

    /** A place that the picture shows dark could ask for more than the headroom, and must not meet it with an edge. */
    private static void ease(float[] gain, float headroom, float[] out) {
        float rest = (1 - EASED_FROM) * headroom;
        for (int x = 0; x < out.length; x++) {
            float over = Math.max(gain[x] - EASED_FROM * headroom, 0);
            out[x] = gain[x] - over + over * rest / (float) Math.sqrt(rest * rest + over * over);
        }
    }

    /** He, Sun and Tang's guided filter: in each window the outcome is a line of the guide. */
    private static Raster guided(Raster input, Raster guide) {
        Raster means = Filters.blur(
                Raster.stack(List.of(guide, input, Planes.times(guide, guide), Planes.times(guide, input))), WINDOW);
        Raster lines = Filters.blur(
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
        return Planes.plus(Planes.times(lines.channel(0), guide), lines.channel(1));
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
                // A radiance map from elsewhere may hold anything.
                out[x] = floor + (in[x] > 0 ? Math.min(in[x], BRIGHTEST) : 0);
            }
            RowMath.log(out, out);
            RowMath.linear(out, (float) (1 / Math.log(2)), 0, out);
        });
    }
}
