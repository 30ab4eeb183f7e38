package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/**
 * Which frames a window takes its structure from: those that show most contrast there, raised to the contrast of the
 * best.
 *
 * @param votes for each frame, how much of it to take; they sum to 1
 * @param gains for each frame, what raises its contrast to the best frame's
 */
record Contest(List<Raster> votes, List<Raster> gains) {
    /**
     * Holds the contest.
     *
     * @param variances each frame's local variance of luma
     * @param standings what each frame's contrast counts for beside the others'; empty if all count alike
     * @param noise a deviation that every frame is credited with, so that frames showing only noise are averaged
     */
    static Contest of(List<Raster> variances, List<Raster> standings, float noise) {
        float floor = noise * noise;
        List<Raster> contrasts = variances.stream()
                .map(plane -> Planes.map(plane, (variance, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = (float) Math.sqrt(Math.abs(variance[x]) + floor);
                    }
                }))
                .toList();
        List<Raster> counted =
                standings.isEmpty() ? contrasts : Planes.times(contrasts, Contest.overGreatest(standings));
        Raster best = Planes.fold(counted, RowMath::max);
        List<Raster> sixthPowers = counted.stream()
                .map(plane -> Planes.map(plane, best, (contrast, most, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        float ratio = contrast[x] / most[x];
                        float square = ratio * ratio;
                        out[x] = square * square * square;
                    }
                }))
                .toList();
        return new Contest(
                Filters.normalise(sixthPowers),
                contrasts.stream()
                        .map(contrast -> Planes.map(best, contrast, RowMath::divide))
                        .toList());
    }

    /** Returns what to multiply each frame's structure by. */
    List<Raster> shares() {
        return Planes.times(votes, gains);
    }

    /** Returns the mean of the squares less the square of the mean. */
    static Raster variance(Raster meanSquare, Raster mean) {
        return Planes.map(meanSquare, mean, (square, m, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = square[x] - m[x] * m[x];
            }
        });
    }

    /** Divides each plane by the greatest of them at each pixel, which must be above 0. */
    static List<Raster> overGreatest(List<Raster> planes) {
        Raster greatest = Planes.fold(planes, RowMath::max);
        return planes.stream().map(plane -> Planes.over(plane, greatest)).toList();
    }
}
