package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.ArrayList;
import java.util.List;

/**
 * What the windows of one scale want of the luma, as a quadratic: each wants the structure that wins its contest. An
 * error counts for less where contrast is high, so strong edges give way before texture and flat sky do.
 *
 * @param care how much each window minds an error
 * @param stiffness the care of all the windows that a pixel is in
 * @param pull the part of the downhill slope that does not depend on the luma
 */
record Wish(Raster care, Raster stiffness, Raster pull) {
    private static final double CONTEST_SIGMA = 2.2;
    private static final double WINDOW_SIGMA = 1.5;
    /** Errors well under this deviation are not seen; the constant of SSIM. */
    private static final float VISIBLE = 0.05f;

    /** Half an 8-bit step. */
    private static final float NOISE = 0.002f;

    private static final float CLIPPING = 0.97f;
    private static final float CLIPPED = 0.99f;
    /** The share of its contrast that a wholly clipped window forfeits. */
    private static final float CLIPPED_PENALTY = 0.8f;

    static Wish of(List<Raster> lumas, List<Raster> presences, float importance, float contrast, Engine engine) {
        List<Raster> means = lumas.stream().map(Wish::window).toList();
        Contest contest = contest(lumas, presences);
        List<Raster> shares = contest.shares();
        List<Raster> energies = new ArrayList<>();
        for (int i = 0; i < lumas.size(); i++) {
            energies.add(Planes.map(
                    Contest.variance(window(Planes.times(lumas.get(i), lumas.get(i))), means.get(i)),
                    contest.gains().get(i),
                    (variance, gain, out) -> {
                        for (int x = 0; x < out.length; x++) {
                            out[x] = Math.abs(variance[x]) * gain[x];
                        }
                    }));
        }
        Raster care = Planes.map(WeightedSum.of(energies, shares), (energy, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = importance / (2 * energy[x] + VISIBLE * VISIBLE);
            }
        });
        List<Raster> claims =
                shares.stream().map(share -> window(Planes.times(care, share))).toList();
        Raster pull =
                Planes.minus(WeightedSum.of(lumas, claims), window(Planes.times(care, WeightedSum.of(means, shares))));
        List<Raster> stored = engine.store(List.of(care, window(care), Planes.linear(pull, contrast, 0)));
        return new Wish(stored.get(0), stored.get(1), stored.get(2));
    }

    static Contest contest(List<Raster> lumas, List<Raster> presences) {
        List<Raster> variances = lumas.stream()
                .map(luma -> Contest.variance(
                        Filters.gaussian(Planes.times(luma, luma), CONTEST_SIGMA),
                        Filters.gaussian(luma, CONTEST_SIGMA)))
                .toList();
        List<Raster> standing = new ArrayList<>();
        for (int i = 0; i < lumas.size(); i++) {
            Raster intact = unclipped(lumas.get(i));
            standing.add(presences.isEmpty() ? intact : Planes.times(intact, presences.get(i)));
        }
        return Contest.of(variances, standing, NOISE);
    }

    /** Returns the direction in which a luma of this scale should move. */
    Raster slope(Raster luma) {
        Raster neighbours = Planes.plus(window(Planes.times(care, window(luma))), pull);
        return Planes.map(neighbours, luma, stiffness, (wanted, value, stiff, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = wanted[x] - value[x] * stiff[x];
            }
        });
    }

    /** The edge of a blown window has the most contrast of all, but its frame would wipe out the view inside. */
    private static Raster unclipped(Raster luma) {
        Raster clipped = Planes.map(luma, (in, out) -> {
            RowMath.linear(in, 1 / (CLIPPED - CLIPPING), -CLIPPING / (CLIPPED - CLIPPING), out);
            RowMath.clamp(out, 0, 1, out);
        });
        return Planes.map(
                Filters.gaussian(clipped, CONTEST_SIGMA),
                (share, out) -> RowMath.linear(share, -CLIPPED_PENALTY, 1, out));
    }

    private static Raster window(Raster plane) {
        return Filters.gaussian(plane, WINDOW_SIGMA);
    }
}
