package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import java.util.ArrayList;
import java.util.List;

/** The levels finer than the working size: each is taken from the frames with most contrast, and given room. */
final class FineDetail {
    private static final Pyramid PYRAMID = new BurtAdelsonPyramid();
    /** One 8-bit step. */
    private static final float NOISE = 1f / 255;
    /** About half of a texture's pixels overshoot, so its surroundings give way by twice the mean overshoot. */
    private static final float YIELD = 2;

    private FineDetail() {}

    /** Returns the blend of the frames' differences between one level and the next. */
    static Raster band(List<Raster> fine, List<Raster> coarse, List<Raster> coarsePresences, float contrast) {
        int width = fine.get(0).width();
        int height = fine.get(0).height();
        // The window is the pyramid's own: a wider one lets a strong edge silence the texture beside it.
        List<Raster> variances = new ArrayList<>();
        for (int i = 0; i < fine.size(); i++) {
            Raster luma = fine.get(i).luma();
            variances.add(Contest.variance(
                    PYRAMID.reduce(Planes.times(luma, luma)), coarse.get(i).luma()));
        }
        List<Raster> shares = Contest.of(variances, coarsePresences, NOISE).shares().stream()
                .map(share -> PYRAMID.expand(contrast == 1 ? share : Planes.linear(share, contrast, 0), width, height))
                .toList();
        return WeightedSum.ofDifferences(
                fine,
                coarse.stream()
                        .map(level -> PYRAMID.expand(level, width, height))
                        .toList(),
                shares);
    }

    /** Adds a band to the level above it. Where that overshoots, the surroundings give way, so the texture survives. */
    static Raster add(Raster band, Raster coarse) {
        Raster sum = Planes.plus(band, PYRAMID.expand(coarse, band.width(), band.height()));
        Raster overshoot = Planes.map(sum.luma(), (luma, out) -> {
            RowMath.clamp(luma, 0, 1, out);
            RowMath.subtract(out, luma, out);
        });
        Raster spread = Planes.linear(Filters.blur(PYRAMID.reduce(overshoot), 6, 4, 1), YIELD, 0);
        return Planes.plus(sum, PYRAMID.expand(spread, band.width(), band.height()));
    }
}
