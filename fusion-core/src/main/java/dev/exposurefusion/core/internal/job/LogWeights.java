package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Weights beyond the range of a float. They are worked out as logarithms, for only their ratios matter. */
final class LogWeights {
    private LogWeights() {}

    /** Returns each frame's weight over the greatest at that pixel. */
    static List<Raster> overGreatest(
            List<Frame> frames, List<List<Weights.Factor>> factors, float floor, int channels) {
        List<Raster> logarithms = IntStream.range(0, frames.size())
                .mapToObj(i -> logarithm(frames.get(i), factors.get(i), floor, channels))
                .toList();
        Raster greatest = Planes.fold(logarithms, RowMath::max);
        return logarithms.stream()
                .map(logarithm -> Planes.map(Planes.minus(logarithm, greatest), RowMath::exp))
                .toList();
    }

    private static Raster logarithm(Frame frame, List<Weights.Factor> factors, float floor, int channels) {
        Raster shape = frame.samples();
        Raster mask = frame.mask().orElse(null);
        List<Raster> inputs = Stream.concat(factors.stream().map(Weights.Factor::measure), frame.mask().stream())
                .toList();
        double least = Math.log(floor);
        double leastMasked = least + Math.log(Weights.MASKED_FLOOR);
        return Raster.compute(shape.width(), shape.height(), channels, Weights.sameRow(inputs), rows -> {
            double[] sum = rows.workspace(double[].class, () -> new double[shape.width()]);
            for (int c = 0; c < channels; c++) {
                Arrays.fill(sum, 0);
                for (Weights.Factor factor : factors) {
                    float[] measure = Weights.channel(rows, factor.measure(), c);
                    Arrays.setAll(sum, x -> sum[x] + factor.exponent() * Math.log(measure[x]));
                }
                float[] out = rows.out(c);
                for (int x = 0; x < out.length; x++) {
                    double weight = logOfSum(sum[x], least);
                    out[x] = (float)
                            (mask == null ? weight : logOfSum(weight + Math.log(rows.in(mask, 0)[x]), leastMasked));
                }
            }
        });
    }

    private static double logOfSum(double a, double b) {
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}
