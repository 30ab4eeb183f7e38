package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.FineDetail.PYRAMID;
import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPED;
import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPED_PENALTY;
import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPING;
import static dev.exposurefusion.core.internal.structure.Tuning.CONTEST_TAPS;
import static dev.exposurefusion.core.internal.structure.Tuning.FAINTEST;
import static dev.exposurefusion.core.internal.structure.Tuning.VISIBLE;
import static dev.exposurefusion.core.internal.structure.Tuning.WINDOW_TAPS;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One scale's term of the energy: the sum over its windows of {@code weight * |structure of the luma - target|^2}. A
 * window's structure is its luma less its mean, and its target is the structure that wins its {@link Contest}. The weight
 * is low where contrast is high, so strong edges give way before texture and flat sky do.
 *
 * <p>Windows overlap so far that one on every other pixel, each way, does as well as one on each.
 *
 * @param weight each window's
 * @param curvature the weights of all the windows that a pixel is in, which bounds the term's second derivative
 * @param target the weighted targets of those windows at that pixel
 */
record StructureTerm(Raster weight, Raster curvature, Raster target) {
    static StructureTerm of(Scale scale, float importance, float contrast, Engine engine) {
        Scale coarse = scale.halved(PYRAMID::reduce);
        List<Raster> squares = scale.meanSquares();
        List<Raster> means = coarse.lumas().stream().map(StructureTerm::widened).toList();
        List<Raster> variances = IntStream.range(0, means.size())
                .mapToObj(k -> Contest.variance(widened(squares.get(k)), means.get(k)))
                .toList();
        Contest contest = contest(scale, coarse, squares);
        List<Raster> shares = contest.shares();
        Raster weight = Planes.map(WeightedSum.of(Planes.times(variances, contest.gains()), shares), (energy, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = importance / (2 * energy[x] + VISIBLE * VISIBLE);
            }
        });
        Raster shape = scale.shape();
        List<Raster> weightedShares = shares.stream()
                .map(share -> spread(Planes.times(weight, share), shape))
                .toList();
        Raster target = Planes.minus(
                WeightedSum.of(scale.lumas(), weightedShares),
                spread(Planes.times(weight, WeightedSum.of(means, shares)), shape));
        List<Raster> stored = engine.store(List.of(weight, spread(weight, shape), Planes.linear(target, contrast, 0)));
        return new StructureTerm(stored.get(0), stored.get(1), stored.get(2));
    }

    /** Returns each frame's vote at each pixel. */
    static List<Raster> votes(Scale scale) {
        return contest(scale, scale.halved(PYRAMID::reduce), scale.meanSquares()).votes().stream()
                .map(vote -> FineDetail.enlarged(vote, scale.shape()))
                .toList();
    }

    /** Returns minus half the gradient of this term, for a luma of its scale. */
    Raster downhill(Raster luma) {
        Raster means = spread(Planes.times(weight, widened(PYRAMID.reduce(luma))), luma);
        return Planes.map(Planes.plus(means, target), luma, curvature, (wanted, value, curved, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = wanted[x] - value[x] * curved[x];
            }
        });
    }

    private static Contest contest(Scale scale, Scale coarse, List<Raster> squares) {
        List<Raster> means = new ArrayList<>();
        List<Raster> variances = new ArrayList<>();
        List<Raster> reliabilities = new ArrayList<>();
        for (int k = 0; k < scale.lumas().size(); k++) {
            Raster unclipped = unclipped(scale.lumas().get(k));
            means.add(Filters.blur(coarse.lumas().get(k), CONTEST_TAPS));
            variances.add(Contest.variance(Filters.blur(squares.get(k), CONTEST_TAPS), means.get(k)));
            reliabilities.add(
                    scale.weights().isEmpty()
                            ? unclipped
                            : Planes.times(unclipped, coarse.weights().get(k)));
        }
        return Contest.of(variances, means, scale.noise(), reliabilities, FAINTEST);
    }

    /** The edge of a blown window has the most contrast of all, but its frame would wipe out the view inside. */
    private static Raster unclipped(Raster luma) {
        Raster clipped = Planes.map(luma, (in, out) -> {
            RowMath.linear(in, 1 / (CLIPPED - CLIPPING), -CLIPPING / (CLIPPED - CLIPPING), out);
            RowMath.clamp(out, 0, 1, out);
        });
        return Planes.linear(Filters.blur(PYRAMID.reduce(clipped), CONTEST_TAPS), -CLIPPED_PENALTY, 1);
    }

    /** Turns means over the pyramid's windows into means over these. */
    private static Raster widened(Raster reduced) {
        return Filters.blur(reduced, WINDOW_TAPS);
    }

    /** Returns for each pixel the mean over the windows that it is in. */
    private static Raster spread(Raster ofWindows, Raster shape) {
        return FineDetail.enlarged(widened(ofWindows), shape);
    }
}
