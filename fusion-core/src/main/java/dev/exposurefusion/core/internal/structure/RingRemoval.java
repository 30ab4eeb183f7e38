package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.BRIGHT_GLOW;
import static dev.exposurefusion.core.internal.structure.StructureTuning.BROAD_DENSITY;
import static dev.exposurefusion.core.internal.structure.StructureTuning.BROAD_EDGE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.BROAD_END;
import static dev.exposurefusion.core.internal.structure.StructureTuning.BROAD_FADE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.BROAD_GAIN;
import static dev.exposurefusion.core.internal.structure.StructureTuning.CLEAR_SPOT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.DARK;
import static dev.exposurefusion.core.internal.structure.StructureTuning.DIM_GLOW;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FAINT_SPOT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.GLOW_REACH;
import static dev.exposurefusion.core.internal.structure.StructureTuning.GLOW_RISE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.LEAST_SLOPE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.LIGHTS_SIDE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.LIGHT_DENSITY;
import static dev.exposurefusion.core.internal.structure.StructureTuning.LIGHT_REACH;
import static dev.exposurefusion.core.internal.structure.StructureTuning.ORDER_OF_DARKEST;
import static dev.exposurefusion.core.internal.structure.StructureTuning.PARTLY_LIT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.RING_RAISED;
import static dev.exposurefusion.core.internal.structure.StructureTuning.SLACK_FOR_NOISE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.STEEPEST_RISE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.UNSEEN_REVERSAL;
import static dev.exposurefusion.core.internal.structure.StructureTuning.WHOLLY_LIT;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.structure.look.SmallPlanes;
import java.util.List;

/**
 * Removes the dark rings and bright rims that keeping local contrast leaves around a light. Each step from a pixel to its neighbour
 * is limited by the same step in the scene's light: where the light falls, the luma must fall too. In the glow of a small light, the
 * luma may also rise only a little faster than the light.
 *
 * <p>A distance transform gives the brightest picture under the luma that obeys the limits, and the darkest one over it. Any mean of
 * the two obeys them as well, and equals the luma wherever that broke none.
 */
final class RingRemoval {
    private final Raster lit;
    private final Raster light;
    private final float steepest;

    /** The darkest frame, {@link #lit} and {@link #light}, at the size at which lights are looked for. */
    private final Raster small;

    /** At that size: how surely a pixel is near a light, the same for a wider reach, and the limits. */
    private final Raster near;

    private final Raster wider;

    private final Raster broadLimits;
    private final boolean hasLights;

    RingRemoval(LumaLevel frames, Engine engine) {
        List<Raster> lumas = frames.present();
        Raster mean = new LumaLevel(lumas, List.of(), frames.noise()).mean();
        Raster darkest = Planes.fold(lumas, RowMath::min);
        lit = Bounds.rise(mean, DIM_GLOW, BRIGHT_GLOW);
        // Near a light only the darkest frame is unclipped, so the mean alone would leave it too flat.
        light = Planes.map(mean, darkest, (all, one, out) -> RowMath.mix(all, one, ORDER_OF_DARKEST, out));
        steepest = STEEPEST_RISE * lumas.size();
        small = engine.store(shrunk(Raster.stack(List.of(darkest, lit, light))));
        near = engine.store(nearLights(small.channel(0), Planes.linear(small.channel(0), 0, 1), LIGHT_REACH));
        hasLights = engine.mean(near)[0] > 0;
        wider = hasLights ? engine.store(Bounds.rise(blurred(near, 2 * LIGHT_REACH), 0, BROAD_DENSITY)) : near;
        broadLimits = hasLights
                ? engine.store(limits(
                        Planes.linear(small.channel(2), BROAD_GAIN, 0),
                        Planes.linear(near, 0, 0),
                        slack(small.channel(2), engine),
                        BROAD_EDGE))
                : near;
    }

    /** Takes a luma of the working size. */
    Raster removeAll(Raster luma, Engine engine) {
        if (!hasLights) {
            return luma;
        }
        // The surroundings of a light with a glow are lit too, and those of a window are not.
        Raster inGlow = Bounds.rise(blurred(small.channel(1), GLOW_REACH), PARTLY_LIT, WHOLLY_LIT);
        Raster none = Planes.linear(luma, 0, 0);
        Raster glow = Planes.times(
                GuidedUpsampling.added(engine.store(nearLights(small.channel(0), inGlow, GLOW_REACH)), none), lit);
        Raster start = removeBroad(luma, engine);
        Raster change = Planes.minus(limited(start, limits(light, glow, slack(light, engine), 1), engine), start);
        // Elsewhere the sweeps would leave streaks in a sky beside thin things.
        return Planes.plus(start, Planes.times(change, GuidedUpsampling.added(near, none)));
    }

    /** Removes the wide, shallow rings that show on a plain wall or sky. The luma has the working size, halved any number of times. */
    Raster removeBroad(Raster luma, Engine engine) {
        if (!hasLights) {
            return luma;
        }
        Raster coarse = engine.storeOnly(() -> shrunk(luma));
        // A light itself must not be raised into clipping.
        Raster change = Planes.times(
                Planes.minus(limited(coarse, broadLimits, engine), coarse), Bounds.rise(coarse, BROAD_END, BROAD_FADE));
        return GuidedUpsampling.added(Filters.blur(Planes.times(change, wider), 2, 1), luma);
    }

    private static Raster shrunk(Raster plane) {
        return Math.max(plane.width(), plane.height()) > LIGHTS_SIDE ? shrunk(Pyramids.reduce(plane)) : plane;
    }

    /** Tight limits would copy the light's noise into the luma. Grain and texture also hide a faint ring. */
    private static float slack(Raster light, Engine engine) {
        Raster steps = Planes.map(Filters.pickRows(light, (light.height() + 7) / 8, y -> 8 * y), RingRemoval::steps);
        float noise = engine.quantiles(steps, 0.25)[0];
        return UNSEEN_REVERSAL + SLACK_FOR_NOISE * noise * noise;
    }

    /** Returns how surely each pixel is near a spot that is far brighter than its surroundings. {@code counts} weighs the spots. */
    private static Raster nearLights(Raster darkest, Raster counts, double reach) {
        Raster ratio = Planes.over(darkest, Planes.linear(blurred(darkest, reach), 1, DARK));
        return Bounds.rise(
                blurred(Planes.times(Bounds.rise(ratio, FAINT_SPOT, CLEAR_SPOT), counts), reach), 0, LIGHT_DENSITY);
    }

    private static Raster blurred(Raster plane, double reach) {
        return Filters.gaussian(plane, reach * Math.max(plane.width(), plane.height()));
    }

    private static Raster limited(Raster luma, Raster limits, Engine engine) {
        SmallPlanes size = new SmallPlanes(luma.width(), luma.height());
        float[][] planes = size.read(Raster.stack(List.of(luma, Planes.linear(luma, -1, 0), limits)), engine);
        engine.parallel(
                2, i -> lower(planes[i], size.width(), planes[2 + i], planes[3 - i], planes[4 + i], planes[5 - i]));
        RowMath.linear(planes[1], -1, 0, planes[1]);
        RowMath.mix(planes[0], planes[1], RING_RAISED, planes[0]);
        return size.raster(planes[0]);
    }

    /**
     * Returns the most that the luma may rise from the pixel on the left, to it, from the pixel above, and to it.
     *
     * @param edge the step of the light beyond which the luma need not follow any further
     */
    private Raster limits(Raster light, Raster glow, float slack, float edge) {
        return Raster.compute(4, 1, List.of(light, glow), rows -> {
            float[] here = rows.in(light, 0);
            float[] step = rows.workspace(float[].class, () -> new float[here.length]);
            Filters.shift(here, -1, step);
            RowMath.subtract(here, step, step);
            limit(step, rows.in(glow, 0), slack, edge, rows.out(0), rows.out(1));
            RowMath.subtract(here, rows.in(light, 0, rows.y() - 1), step);
            limit(step, rows.in(glow, 0), slack, edge, rows.out(2), rows.out(3));
        });
    }

    private void limit(float[] step, float[] glow, float slack, float edge, float[] forwards, float[] backwards) {
        for (int x = 0; x < forwards.length; x++) {
            float least = (LEAST_SLOPE + (1 - LEAST_SLOPE) * glow[x]) * Math.max(-edge, Math.min(step[x], edge));
            float more = (1 - glow[x]) * steepest + glow[x] * GLOW_RISE;
            forwards[x] = least + more * Math.max(step[x], 0) + (1 - glow[x]) * slack;
            backwards[x] = forwards[x] - 2 * least - more * step[x];
        }
    }

    private static void steps(float[] light, float[] out) {
        Filters.shift(light, 1, out);
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.abs(out[x] - light[x]);
        }
    }

    /** Lowers a plane until no step exceeds its limit, in one sweep down and one up. */
    private static void lower(float[] plane, int width, float[] right, float[] left, float[] down, float[] up) {
        for (int start = 0; start < plane.length; start += width) {
            sweep(plane, start, width, start == 0 ? start : start - width, down, start, right, left);
        }
        for (int start = plane.length - 2 * width; start >= 0; start -= width) {
            sweep(plane, start, width, start + width, up, start + width, right, left);
        }
    }

    private static void sweep(
            float[] plane, int start, int width, int from, float[] vertical, int at, float[] right, float[] left) {
        float value = Float.MAX_VALUE;
        for (int x = 0; x < width; x++) {
            float bound = plane[from + x] + vertical[at + x];
            float own = plane[start + x] < bound ? plane[start + x] : bound;
            value += right[start + x];
            value = own < value ? own : value;
            plane[start + x] = value;
        }
        for (int i = start + width - 1; i > start; i--) {
            value += left[i];
            value = plane[i - 1] < value ? plane[i - 1] : value;
            plane[i - 1] = value;
        }
    }
}
