package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.COARSEST_SMOOTHED;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.SMOOTHING;
import static dev.exposurefusion.core.internal.structure.Tuning.FIDELITY;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which frames a window takes its structure from. Each frame is raised to the contrast of the best, and votes by the
 * inverse of the variance that it then has: its noise, plus a distortion that grows fast as its contrast falls short. So
 * clear detail comes from the frames that show it best, and faint detail from all of them.
 *
 * @param votes for each frame, how much of it to take; they sum to 1
 * @param gains for each frame, what raises its contrast to the best frame's
 */
record Contest(List<Raster> votes, List<Raster> gains) {

    /**
     * Holds the contest.
     *
     * @param variances each frame's local variance of luma
     * @param means each frame's local mean of luma
     * @param reliabilities what each frame's contrast counts for beside the others'; empty if all count alike
     * @param faintest a deviation that every frame is credited with, so that frames showing nothing are averaged
     */
    static Contest of(
            List<Raster> variances, List<Raster> means, Noise noise, List<Raster> reliabilities, float faintest) {
        List<Raster> noises = noise.at(means);
        List<Raster> contrasts = Contrasts.of(variances, noises, faintest);
        List<Raster> counted =
                reliabilities.isEmpty() ? contrasts : Planes.times(contrasts, overGreatest(reliabilities));
        Raster best = Planes.fold(counted, RowMath::max);
        List<Raster> votes = Filters.normalise(IntStream.range(0, counted.size())
                .mapToObj(k -> precision(counted.get(k), best, noises.isEmpty() ? null : noises.get(k)))
                .toList());
        Raster wanted = noises.isEmpty() || noise.strength() <= 1 || noise.scale() > COARSEST_SMOOTHED
                ? best
                : smoothed(
                        best,
                        votes,
                        noises,
                        SMOOTHING * (noise.strength() - 1) / (noise.strength() * noise.strength()));
        return new Contest(
                votes,
                contrasts.stream()
                        .map(contrast -> Planes.over(wanted, contrast))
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
                out[x] = Math.abs(square[x] - m[x] * m[x]);
            }
        });
    }

    /** Divides each plane by the greatest of them at each pixel, which must be above 0. */
    static List<Raster> overGreatest(List<Raster> planes) {
        Raster greatest = Planes.fold(planes, RowMath::max);
        return planes.stream().map(plane -> Planes.over(plane, greatest)).toList();
    }

    /** Returns 1 / (ratio^-6 + FIDELITY * noise / contrast^2), where the ratio is the contrast over the best. */
    private static Raster precision(Raster contrast, Raster best, @Nullable Raster noise) {
        float[] none = new float[noise == null ? best.width() : 0];
        return Raster.compute(
                1,
                0,
                noise == null ? List.of(contrast, best) : List.of(contrast, best, noise),
                rows -> precision(
                        rows.in(contrast, 0), rows.in(best, 0), noise == null ? none : rows.in(noise, 0), rows.out(0)));
    }

    // As one loop, this is too long for HotSpot to vectorise.
    private static void precision(float[] contrast, float[] best, float[] noise, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float ratio = contrast[x] / best[x];
            out[x] = ratio * ratio * (ratio * ratio);
        }
        for (int x = 0; x < out.length; x++) {
            float fourth = out[x];
            float own = contrast[x];
            float most = best[x];
            out[x] = fourth * own * own / (most * most + FIDELITY * fourth * noise[x]);
        }
    }

    /** A Wiener filter, against the noise that is left after the vote. */
    private static Raster smoothed(Raster best, List<Raster> votes, List<Raster> noises, float strength) {
        Raster left =
                WeightedSum.of(noises.stream().map(noise -> noise.channel(0)).toList(), Planes.times(votes, votes));
        return Planes.map(best, left, (contrast, noise, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = contrast[x] / (1 + strength * noise[x] / (contrast[x] * contrast[x]));
            }
        });
    }
}
