package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPED;
import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPED_PENALTY;
import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPING;
import static dev.exposurefusion.core.internal.structure.Tuning.CONTEST_SIGMA;
import static dev.exposurefusion.core.internal.structure.Tuning.FAINTEST;
import static dev.exposurefusion.core.internal.structure.Tuning.VISIBLE;
import static dev.exposurefusion.core.internal.structure.Tuning.WINDOW_SIGMA;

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
 * @param weight each window's
 * @param curvature the weights of all the windows that a pixel is in, which bounds the term's second derivative
 * @param target the weighted targets of those windows at that pixel
 */
record StructureTerm(Raster weight, Raster curvature, Raster target) {

    static StructureTerm of(Scale scale, float importance, float contrast, Engine engine) {
        List<Raster> lumas = scale.lumas();
        List<Raster> means = lumas.stream().map(StructureTerm::window).toList();
        Contest contest = contest(scale);
        List<Raster> shares = contest.shares();
        List<Raster> variances = IntStream.range(0, lumas.size())
                .mapToObj(k -> Contest.variance(window(Planes.times(lumas.get(k), lumas.get(k))), means.get(k)))
                .toList();

        Raster weight = Planes.map(WeightedSum.of(Planes.times(variances, contest.gains()), shares), (energy, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = importance / (2 * energy[x] + VISIBLE * VISIBLE);
            }
        });
        List<Raster> weightedShares = shares.stream()
                .map(share -> window(Planes.times(weight, share)))
                .toList();
        Raster target = Planes.minus(
                WeightedSum.of(lumas, weightedShares), window(Planes.times(weight, WeightedSum.of(means, shares))));
        List<Raster> stored = engine.store(List.of(weight, window(weight), Planes.linear(target, contrast, 0)));
        return new StructureTerm(stored.get(0), stored.get(1), stored.get(2));
    }

    static Contest contest(Scale scale) {
        List<Raster> means = new ArrayList<>();
        List<Raster> variances = new ArrayList<>();
        List<Raster> reliabilities = new ArrayList<>();
        for (int k = 0; k < scale.lumas().size(); k++) {
            Raster luma = scale.lumas().get(k);
            means.add(Filters.gaussian(luma, CONTEST_SIGMA));
            variances.add(Contest.variance(Filters.gaussian(Planes.times(luma, luma), CONTEST_SIGMA), means.get(k)));
            reliabilities.add(
                    scale.weights().isEmpty()
                            ? unclipped(luma)
                            : Planes.times(unclipped(luma), scale.weights().get(k)));
        }
        return Contest.of(variances, means, scale.noise(), reliabilities, FAINTEST);
    }

    /** Returns minus half the gradient of this term, for a luma of its scale. */
    Raster downhill(Raster luma) {
        Raster means = window(Planes.times(weight, window(luma)));
        return Planes.map(Planes.plus(means, target), luma, curvature, (wanted, value, curved, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = wanted[x] - value[x] * curved[x];
            }
        });
    }

    /** The edge of a blown window has the most contrast of all, but its frame would wipe out the view inside. */
    private static Raster unclipped(Raster luma) {
        Raster clipped = Planes.map(luma, (in, out) -> {
            RowMath.linear(in, 1 / (CLIPPED - CLIPPING), -CLIPPING / (CLIPPED - CLIPPING), out);
            RowMath.clamp(out, 0, 1, out);
        });
        return Planes.linear(Filters.gaussian(clipped, CONTEST_SIGMA), -CLIPPED_PENALTY, 1);
    }

    private static Raster window(Raster plane) {
        return Filters.gaussian(plane, WINDOW_SIGMA);
    }
}
