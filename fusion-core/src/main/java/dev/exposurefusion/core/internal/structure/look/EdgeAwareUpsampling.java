package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.TEXTURE_VARIANCE;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import java.util.List;

/**
 * Enlarges a small plane along the edges of a large luma. Near each small pixel the plane is taken to be linear in the luma,
 * and those lines are interpolated, as in a guided filter.
 */
final class EdgeAwareUpsampling {

    private EdgeAwareUpsampling() {}

    /** {@code slope} is how the plane follows the luma's texture, where no edge says otherwise. */
    static Raster enlarge(Raster plane, Raster slope, Raster smallLuma, Raster luma, Engine engine) {
        Raster mean = window(smallLuma);
        Raster covariance = Planes.minus(window(Planes.times(smallLuma, plane)), Planes.times(mean, window(plane)));
        Raster variance = Planes.minus(window(Planes.times(smallLuma, smallLuma)), Planes.times(mean, mean));
        Raster gain = Planes.over(
                Planes.plus(covariance, Planes.linear(window(slope), TEXTURE_VARIANCE, 0)),
                Planes.linear(variance, 1, TEXTURE_VARIANCE));
        return GuidedUpsampling.of(
                engine.storeOnly(() -> Raster.stack(List.of(gain, Planes.minus(plane, Planes.times(gain, smallLuma))))),
                List.of(luma));
    }

    private static Raster window(Raster plane) {
        return Filters.blur(plane, 2, 1);
    }
}
