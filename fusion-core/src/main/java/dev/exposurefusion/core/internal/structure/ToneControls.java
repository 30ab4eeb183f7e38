package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.blend.BilateralGrid;
import java.util.List;

/**
 * The photographer's highlights and shadows, as the change of luma that they ask the solver for. They go by how bright a
 * whole area is, not a pixel, so they leave its texture alone.
 *
 * @param highlights from -1 to 1
 * @param shadows from -1 to 1
 */
record ToneControls(float highlights, float shadows) {
    /** An area's reach, as a share of the picture's longer side, and the step in the scene's light that ends it. */
    private static final double AREA = 0.03;

    private static final double EDGE = 0.12;

    /** The brightness that parts shadows from highlights, and the width of their overlap. */
    private static final float PIVOT = 0.485f;

    private static final float OVERLAP = 0.12f;

    /** At full strength, an area is asked to move this share of its distance from the pivot. */
    private static final float REACH = 0.8f;

    /** How much more of a lift an area's light parts get than its dark ones. */
    private static final float SPREAD = 0.58f;

    boolean isNeutral() {
        return highlights == 0 && shadows == 0;
    }

    /**
     * Returns the luma with the controls applied.
     *
     * @param neutral the luma without them
     * @param darkest the least luma of any frame
     * @param ceiling the greatest luma that leaves room for each pixel's colour, which is 1 where it is grey
     */
    Raster apply(Raster neutral, List<Raster> lumas, Raster darkest, Raster ceiling, ToneSolver solver) {
        // The frames' mean rises with the scene's light, so it has every edge and no halo.
        Raster light = Planes.linear(Planes.fold(lumas, RowMath::add), 1f / lumas.size(), 0);
        BilateralGrid areas = new BilateralGrid(Math.max(1, AREA * Math.max(light.width(), light.height())), EDGE);
        Raster tone = areas.smooth(neutral, light);
        Raster brightness = Planes.linear(Planes.plus(tone, areas.smooth(light, light)), 0.5f, 0);
        Raster looksWhite = Planes.times(rise(neutral, 0.74, 0.88), rise(ceiling, 0.94, 0.98));
        Raster white = Planes.map(areas.smooth(looksWhite, light), rise(darkest, 0.7, 0.97), RowMath::max);
        Raster asked = Planes.map(neutral, brightness, white, (luma, area, whiteness, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = change(luma[x], area[x], whiteness[x]);
            }
        });
        Raster highest = Planes.map(ceiling, neutral, RowMath::max);
        Raster change = solver.smoothChange(asked, Planes.linear(neutral, -1, 0), Planes.minus(highest, neutral));
        return Planes.map(Planes.map(neutral, change, tone, ToneControls::changed), highest, RowMath::min);
    }

    /** An even lift would look like haze. More light widens the tones too, and leaves the darkest most behind. */
    private static void changed(float[] luma, float[] change, float[] tone, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float share = change[x] > 0 ? 1 + SPREAD * (luma[x] - tone[x]) / (luma[x] + tone[x] + 0.01f) : 1;
            out[x] = luma[x] + share * change[x];
        }
    }

    private float change(float luma, float area, float whiteness) {
        float distance = area - PIVOT;
        float softened = (float) Math.sqrt(distance * distance + OVERLAP * OVERLAP);
        // Each fades out towards black and white, which stay put.
        float roomForHighlights =
                highlights > 0 ? (1 - luma) / (1.2f - area) : (1 - whiteness) * Math.min(1, luma / 0.3f);
        float roomForShadows =
                shadows < 0 ? luma / (area + 0.2f) : 1.16f * area / (area + 0.1f) * Math.min(1, (1 - luma) / 0.3f);
        return REACH
                / 2
                * (highlights * roomForHighlights * (softened + distance)
                        + shadows * roomForShadows * (softened - distance));
    }

    /** Returns a smooth step from 0 at one value to 1 at another. */
    private static Raster rise(Raster plane, double from, double to) {
        return plane.curve(value -> {
            double t = Math.min(1, Math.max(0, (value - from) / (to - from)));
            return t * t * (3 - 2 * t);
        });
    }
}
