package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.internal.look.LookTuning.TEXTURE_VARIANCE;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import java.util.List;

/**
 * Enlarges a small plane along the edges of a large luma. Near each small pixel the plane is taken to be linear in the luma,
 * and those lines are interpolated, as in a guided filter.
 */
final class EdgeAware {
    static final Pyramid PYRAMID = new BurtAdelsonPyramid();

    private EdgeAware() {}

    /** {@code slope} is how the plane follows the luma's texture, where no edge says otherwise. */
    static Raster enlarge(Raster plane, Raster slope, Raster smallLuma, Raster luma, Engine engine) {
        Raster mean = window(smallLuma);
        Raster covariance = Planes.minus(window(Planes.times(smallLuma, plane)), Planes.times(mean, window(plane)));
        Raster variance = Planes.minus(window(Planes.times(smallLuma, smallLuma)), Planes.times(mean, mean));
        Raster gain = Planes.over(
                Planes.plus(covariance, Planes.linear(window(slope), TEXTURE_VARIANCE, 0)),
                Planes.linear(variance, 1, TEXTURE_VARIANCE));
        Raster lines = enlarged(
                engine.storeOnly(() -> Raster.stack(List.of(gain, Planes.minus(plane, Planes.times(gain, smallLuma))))),
                luma.width(),
                luma.height());
        return Raster.compute(
                1,
                0,
                List.of(lines, luma),
                rows -> onLine(rows.in(lines, 0), rows.in(lines, 1), rows.in(luma, 0), rows.out(0)));
    }

    private static Raster enlarged(Raster small, int width, int height) {
        return small.width() == width && small.height() == height
                ? small
                : PYRAMID.expand(enlarged(small, (width + 1) / 2, (height + 1) / 2), width, height);
    }

    private static Raster window(Raster plane) {
        return Filters.blur(plane, 2, 1);
    }

    private static void onLine(float[] gain, float[] offset, float[] luma, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = gain[x] * luma[x] + offset[x];
        }
    }
}
