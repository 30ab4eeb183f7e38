package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;

/**
 * A pyramid's broadest tones depend on all that is in the picture, so two views of one wall get two tones. Here they are taken
 * from a blend of each pixel's own exposures, which does not depend on the rest of the picture.
 */
final class BroadTones {

    /** The blur is made at this size or less, in pixels of the longer side. */
    private static final int SMALL_SIDE = 96;

    private BroadTones() {}

    static Raster steadied(Raster luma, LumaLevel frames) {
        List<Raster> lumas = frames.present();
        float falloff = -0.5f / (StructureTuning.STEADY_WIDTH * StructureTuning.STEADY_WIDTH);
        List<Raster> weights = lumas.stream()
                .map(own -> Planes.map(own, (in, out) -> RowMath.bell(in, 0.5f, falloff, out)))
                .toList();
        return Planes.plus(luma, broad(Planes.minus(WeightedSum.of(lumas, Filters.normalise(weights)), luma)));
    }

    private static Raster broad(Raster plane) {
        int side = Math.max(plane.width(), plane.height());
        return side <= SMALL_SIDE
                ? Filters.gaussian(plane, StructureTuning.STEADY_SIGMA * side)
                : Pyramids.expand(broad(Pyramids.reduce(plane)), plane);
    }
}
