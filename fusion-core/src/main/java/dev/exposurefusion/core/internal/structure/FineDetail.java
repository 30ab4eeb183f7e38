package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.Tuning.FAINTEST;
import static dev.exposurefusion.core.internal.structure.Tuning.MOST_OVERSHOOT;
import static dev.exposurefusion.core.internal.structure.Tuning.YIELD;

import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The luma's detail between one size and the next smaller: each frame's, times its share of a contest.
 *
 * <p>Near each coarse pixel the result is {@code coarse result + sum of share * (frame - coarse frame)}. Those local
 * models are interpolated, as in a guided filter, which enlarges one plane for each frame and one more in all.
 *
 * @param weighted the sum of the frames times their enlarged shares
 * @param base the same sum at the smaller size
 */
record FineDetail(Raster weighted, Raster base) {
    static final Pyramid PYRAMID = new BurtAdelsonPyramid();

    /** {@code under} are the frames that the smaller luma was made from. */
    static FineDetail between(Scale fine, Scale coarse, List<Raster> under, float contrast) {
        // The window is the pyramid's own: a wider one lets a strong edge silence the texture beside it.
        List<Raster> squares = fine.meanSquares();
        List<Raster> variances = IntStream.range(0, squares.size())
                .mapToObj(k -> Contest.variance(squares.get(k), coarse.lumas().get(k)))
                .toList();
        List<Raster> shares =
                Contest.of(variances, coarse.lumas(), fine.noise(), coarse.weights(), FAINTEST).shares().stream()
                        .map(share -> contrast == 1 ? share : Planes.linear(share, contrast, 0))
                        .toList();
        return new FineDetail(
                WeightedSum.of(
                        fine.lumas(),
                        shares.stream()
                                .map(share -> enlarged(share, fine.shape()))
                                .toList()),
                WeightedSum.of(under, shares));
    }

    /** Adds this to the smaller luma. Where that overshoots, the surroundings give way, so the texture survives. */
    Raster addTo(Raster coarse) {
        Raster sum = Planes.plus(weighted, enlarged(Planes.minus(coarse, base), weighted));
        Raster overshoot = Planes.map(sum, (luma, out) -> {
            RowMath.clamp(luma, 0, 1, out);
            RowMath.subtract(out, luma, out);
            RowMath.clamp(out, -MOST_OVERSHOOT, MOST_OVERSHOOT, out);
        });
        Raster spread = Planes.linear(Filters.blur(PYRAMID.reduce(overshoot), 6, 4, 1), YIELD, 0);
        return Planes.plus(sum, enlarged(spread, sum));
    }

    static Raster enlarged(Raster coarse, Raster shape) {
        return PYRAMID.expand(coarse, shape.width(), shape.height());
    }
}
