package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Raster;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sum over the frames of weight times samples, which every blender ends in. */
public final class WeightedSum {
    private WeightedSum() {}

    /** Returns the sum. A weight has one channel, or as many as the samples. */
    public static Raster of(List<Raster> samples, List<Raster> weights) {
        int channels = samples.get(0).channels();
        return Raster.compute(channels, 0, concat(samples, weights), rows -> {
            for (int c = 0; c < channels; c++) {
                float[] out = rows.out(c);
                RowMath.multiply(Planes.row(rows, weights.get(0), c), rows.in(samples.get(0), c), out);
                for (int i = 1; i < samples.size(); i++) {
                    RowMath.addProduct(Planes.row(rows, weights.get(i), c), rows.in(samples.get(i), c), out);
                }
            }
        });
    }

    /**
     * Returns the weighted sum of {@code fine - coarse}. It is a chain with a link for each frame, so that a frame's
     * rows are used and freed while they are in the cache.
     */
    public static Raster ofDifferences(List<Raster> fine, List<Raster> coarse, List<Raster> weights) {
        Raster sum = null;
        for (int i = 0; i < fine.size(); i++) {
            sum = plusDifference(sum, fine.get(i), coarse.get(i), weights.get(i));
        }
        return Objects.requireNonNull(sum);
    }

    private static Raster plusDifference(@Nullable Raster sum, Raster fine, Raster coarse, Raster weight) {
        List<Raster> inputs = sum == null ? List.of(weight, coarse, fine) : List.of(sum, weight, coarse, fine);
        return Raster.compute(fine.channels(), 0, inputs, rows -> {
            for (int c = 0; c < fine.channels(); c++) {
                if (sum == null) {
                    weigh(Planes.row(rows, weight, c), rows.in(fine, c), rows.in(coarse, c), rows.out(c));
                } else {
                    weighAndAdd(
                            Planes.row(rows, weight, c),
                            rows.in(fine, c),
                            rows.in(coarse, c),
                            rows.in(sum, c),
                            rows.out(c));
                }
            }
        });
    }

    private static void weigh(float[] weight, float[] fine, float[] coarse, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = weight[x] * (fine[x] - coarse[x]);
        }
    }

    private static void weighAndAdd(float[] weight, float[] fine, float[] coarse, float[] sum, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = sum[x] + weight[x] * (fine[x] - coarse[x]);
        }
    }

    private static List<Raster> concat(List<Raster> a, List<Raster> b) {
        return Stream.concat(a.stream(), b.stream()).toList();
    }
}
