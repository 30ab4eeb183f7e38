package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.CLIPPED;
import static dev.exposurefusion.core.internal.structure.StructureTuning.CLIPPED_PENALTY;
import static dev.exposurefusion.core.internal.structure.StructureTuning.CLIPPING;
import static dev.exposurefusion.core.internal.structure.StructureTuning.IMPORTANCE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.VISIBLE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.WEIGHT_TAPS;
import static dev.exposurefusion.core.internal.structure.StructureTuning.WINDOW_TAPS;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One scale's term of the energy: the sum over its windows of {@code weight * |structure of the luma - target|^2}. A
 * window's structure is its luma less its mean, and its target is the mean of the frames' structures under {@link StructureWeights}. The weight
 * is low where contrast is high, so strong edges give way before texture and flat sky do.
 *
 * <p>Windows overlap so far that one on every other pixel, each way, does as well as one on each.
 *
 * @param weight each window's
 * @param curvature the weights of all the windows that a pixel is in, which bounds the term's second derivative
 * @param target the weighted targets of those windows at that pixel
 */
record StructureTerm(Raster weight, Raster curvature, Raster target) {
    /** Returns a term for each scale, finest first. */
    static List<StructureTerm> of(LumaLevel working, float contrast) {
        List<StructureTerm> terms = new ArrayList<>();
        Windows windows = Windows.of(working);
        for (float importance : IMPORTANCE) {
            terms.add(of(windows, importance, contrast));
            windows = Windows.of(BlockFilters.halve(windows.lumas), windows.weights, windows.noise.shrunk(2));
        }
        return terms;
    }

    /** Returns each frame's vote at each pixel. */
    static List<Raster> votes(LumaLevel scale) {
        Raster shares = Windows.of(scale).shares();
        int frames = scale.lumas().size();
        return IntStream.range(0, frames)
                .mapToObj(
                        k -> Pyramids.expand(Planes.over(shares.channel(k), shares.channel(frames + k)), scale.shape()))
                .toList();
    }

    /** Returns the weighted window means, at half size. They are the part of the term's gradient that couples neighbouring pixels. */
    Raster pull(Raster luma) {
        return widened(Planes.times(weight, widened(Pyramids.reduce(luma))));
    }

    private static StructureTerm of(Windows windows, float importance, float contrast) {
        Raster shares = windows.shares();
        Raster means = widened(windows.means);
        Raster squares = widened(windows.squares);
        int frames = means.channels();
        Raster weight = Raster.compute(1, 0, List.of(shares, means, squares), rows -> {
            float[] energy = rows.out(0);
            float[] own = rows.workspace(float[].class, () -> new float[energy.length]);
            Arrays.fill(energy, 0);
            for (int k = 0; k < frames; k++) {
                StructureWeights.variance(rows.in(squares, k), rows.in(means, k), own);
                RowMath.multiply(own, rows.in(shares, frames + k), own);
                RowMath.addProduct(own, rows.in(shares, k), energy);
            }
            RowMath.linear(energy, 2, VISIBLE * VISIBLE, energy);
            Arrays.fill(own, importance);
            RowMath.divide(own, energy, energy);
        });
        Raster lines = Planes.times(weight, FineDetail.lines(shares, means, contrast, null));
        return new StructureTerm(
                weight,
                Pyramids.expand(widened(weight), windows.lumas),
                GuidedUpsampling.of(widened(lines), List.of(windows.lumas)));
    }

    /** Turns means over the pyramid's windows into means over the term's wider windows. */
    private static Raster widened(Raster reduced) {
        return Filters.blur(reduced, WINDOW_TAPS);
    }

    /** The frames' lumas, a channel each, and at half their size their means, mean squares and weights. */
    private record Windows(
            Raster lumas,
            Raster means,
            Raster squares,
            @Nullable Raster weights,
            BracketNoise noise) {
        static Windows of(LumaLevel scale) {
            return of(Raster.stack(scale.lumas()), scale.stackedWeights(), scale.noise());
        }

        static Windows of(Raster lumas, @Nullable Raster weights, BracketNoise noise) {
            return new Windows(
                    lumas,
                    Pyramids.reduce(lumas),
                    Pyramids.reduce(Planes.times(lumas, lumas)),
                    weights == null ? null : Pyramids.reduce(weights),
                    noise);
        }

        /** Clipped pixels are penalised: the edge of a blown window has the most contrast of all, but its frame shows no view. */
        Raster shares() {
            Raster clipped = Pyramids.reduce(Bounds.rise(lumas, CLIPPING, CLIPPED));
            Raster unclipped = Planes.linear(Filters.blur(clipped, WEIGHT_TAPS), -CLIPPED_PENALTY, 1);
            return StructureWeights.of(
                    Filters.blur(means, WEIGHT_TAPS),
                    Filters.blur(squares, WEIGHT_TAPS),
                    weights == null ? unclipped : Planes.times(unclipped, weights),
                    noise);
        }
    }
}
