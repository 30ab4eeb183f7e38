package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.blend.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which frames a window takes its structure from: those that show most contrast there, raised to the contrast of the
 * best.
 *
 * @param shares for each frame, how much of it to take, with the gain that raises it included
 * @param ratios for each frame, its contrast over the best frame's
 */
record Contest(List<Raster> shares, List<Raster> ratios) {
    /**
     * Holds the contest.
     *
     * @param variances each frame's local variance of luma
     * @param presences each frame's right to take part, 0 to 1; empty if all have it fully
     * @param noise a deviation that every frame is credited with, so that frames showing only noise are averaged
     */
    static Contest of(List<Raster> variances, List<Raster> presences, float noise) {
        float floor = noise * noise;
        List<Raster> contrasts = new ArrayList<>();
        for (int i = 0; i < variances.size(); i++) {
            Raster contrast = Planes.map(variances.get(i), (variance, out) -> {
                for (int x = 0; x < out.length; x++) {
                    out[x] = (float) Math.sqrt(Math.abs(variance[x]) + floor);
                }
            });
            contrasts.add(presences.isEmpty() ? contrast : Planes.times(contrast, presences.get(i)));
        }
        Raster best = Planes.fold(contrasts, RowMath::max);
        List<Raster> ratios = contrasts.stream()
                .map(contrast -> Planes.map(contrast, best, RowMath::divide))
                .toList();
        // Votes go by the sixth power of the ratio; the gain, one over the ratio, leaves the fifth.
        List<Raster> fifths = ratios.stream()
                .map(ratio -> Planes.map(ratio, (r, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        float square = r[x] * r[x];
                        out[x] = square * square * r[x];
                    }
                }))
                .toList();
        Raster votes = WeightedSum.of(fifths, ratios);
        return new Contest(
                fifths.stream()
                        .map(fifth -> Planes.map(fifth, votes, RowMath::divide))
                        .toList(),
                ratios);
    }

    /** Returns the shares without their gains, so that they sum to 1. */
    List<Raster> votes() {
        return IntStream.range(0, shares.size())
                .mapToObj(i -> Planes.times(shares.get(i), ratios.get(i)))
                .toList();
    }

    /** Returns the mean of the squares less the square of the mean. */
    static Raster variance(Raster meanSquare, Raster mean) {
        return Planes.map(meanSquare, mean, (square, m, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = square[x] - m[x] * m[x];
            }
        });
    }
}
