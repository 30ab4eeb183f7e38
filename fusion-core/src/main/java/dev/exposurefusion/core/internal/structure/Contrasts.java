package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.CONVINCING;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each frame's local contrast, without its noise. Where a frame's own variance stands well above its noise, that counts.
 * Elsewhere it is mostly chance, and the frame gets what the frames show together, brought to the slope of its tones.
 */
final class Contrasts {

    private Contrasts() {}

    /** {@code noises} is as {@link Noise#at} gives it. Every frame is credited with the deviation {@code faintest}. */
    static List<Raster> of(List<Raster> variances, List<Raster> noises, float faintest) {
        float floor = faintest * faintest;
        if (noises.isEmpty()) {
            return variances.stream()
                    .map(variance -> Planes.map(variance, (in, out) -> root(in, floor, out)))
                    .toList();
        }
        Raster common = commonVariance(variances, noises);
        return IntStream.range(0, variances.size())
                .mapToObj(k -> {
                    Raster variance = variances.get(k);
                    Raster noise = noises.get(k);
                    return Raster.compute(1, 0, List.of(variance, noise, common), rows -> {
                        float[] out = rows.out(0);
                        towardsOwn(rows.in(common, 0), rows.in(noise, 1), rows.in(variance, 0), rows.in(noise, 0), out);
                        root(out, floor, out);
                    });
                })
                .toList();
    }

    /** Returns the variance of the scene's detail at a slope of 1: least squares over the frames, less their noise. */
    private static Raster commonVariance(List<Raster> variances, List<Raster> noises) {
        return Raster.compute(
                1, 0, Stream.concat(variances.stream(), noises.stream()).toList(), rows -> {
                    float[] out = rows.out(0);
                    float[][] work = rows.workspace(float[][].class, () -> new float[2][out.length]);
                    Arrays.fill(out, 0);
                    Arrays.fill(work[1], 0);
                    for (int k = 0; k < variances.size(); k++) {
                        float[] noise = rows.in(noises.get(k), 0);
                        float[] slope = rows.in(noises.get(k), 1);
                        weigh(slope, noise, work[0]);
                        addExcess(work[0], rows.in(variances.get(k), 0), noise, out);
                        RowMath.addProduct(work[0], slope, work[1]);
                    }
                    RowMath.divide(out, work[1], out);
                });
    }

    private static void weigh(float[] slope, float[] noise, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = slope[x] / (noise[x] * noise[x]);
        }
    }

    private static void addExcess(float[] weight, float[] variance, float[] noise, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] += weight[x] * Math.abs(variance[x] - noise[x]);
        }
    }

    // As one loop, this is too long for HotSpot to vectorise.
    private static void towardsOwn(float[] common, float[] slope, float[] variance, float[] noise, float[] out) {
        RowMath.multiply(common, slope, out);
        for (int x = 0; x < out.length; x++) {
            float own = variance[x];
            float chance = noise[x];
            float doubt = CONVINCING * CONVINCING * chance * chance;
            float trust = own * own;
            out[x] = (doubt * out[x] + trust * (own - chance)) / (doubt + trust);
        }
    }

    private static void root(float[] variance, float floor, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (float) Math.sqrt(Math.abs(variance[x]) + floor);
        }
    }
}
