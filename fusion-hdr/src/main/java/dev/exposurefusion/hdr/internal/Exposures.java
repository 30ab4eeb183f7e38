package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frames of a bracket from dark to bright, and what their pixels say of the steps between them. All steps are in stops. */
public final class Exposures {
    /** A bracket that spans less than this cannot show a curve. */
    private static final double LEAST_SPAN = 0.5;

    /** A camera's curve is at most this many times as steep, or as flat, as its profile's. */
    private static final double STEEPEST = 2.5;

    /** How far a stated step may be from the measured one, once the curve's steepness is allowed for. */
    private static final double TOLERANCE = 1.5;

    private static final int FEWEST_PROBES = 8;

    /** Cameras bend their curves least between these. */
    private static final float LOW_MID_TONE = 0.1f;

    private static final float HIGH_MID_TONE = 0.9f;

    final Probes[] probes;
    final int[] darkestFirst;
    private final DoubleUnaryOperator curve;

    public Exposures(List<Image> frames, DoubleUnaryOperator curve, Execution execution) {
        this.curve = curve;
        probes = new Probes[frames.size()];
        execution.parallel(frames.size(), i -> probes[i] = new Probes(frames.get(i)));
        darkestFirst = IntStream.range(0, frames.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> probes[i].brightness))
                .mapToInt(i -> i)
                .toArray();
    }

    /** Returns each frame's exposure if the curve is true. Where two frames share no tones, the stated step counts. */
    public double[] measured(double @Nullable [] stated) {
        double[] stops = new double[probes.length];
        for (int i = 1; i < darkestFirst.length; i++) {
            int dark = darkestFirst[i - 1];
            int bright = darkestFirst[i];
            stops[bright] = stops[dark]
                    + step(probes[dark], probes[bright], LOW_MID_TONE, HIGH_MID_TONE)
                            .or(() -> step(probes[dark], probes[bright], 0, 1))
                            .orElseGet(() -> stated == null
                                    ? log2(probes[bright].brightness) - log2(probes[dark].brightness)
                                    : stated[bright] - stated[dark]);
        }
        return stops;
    }

    /** Tells whether these exposures differ enough to show a camera's curve. */
    public static boolean spread(double[] stops) {
        return span(stops) >= LEAST_SPAN;
    }

    /** Tells whether the pixels bear out these exposures. Copies that were developed from one RAW file all state the same. */
    public boolean agreeWith(double[] stated) {
        double[] measured = measured(stated);
        if (!spread(stated)) {
            return !spread(measured);
        }
        double steepness = span(measured) / span(stated);
        return steepness < STEEPEST
                && steepness > 1 / STEEPEST
                && IntStream.range(1, darkestFirst.length).allMatch(i -> {
                    double step = stated[darkestFirst[i]] - stated[darkestFirst[i - 1]];
                    return Math.abs((measured[darkestFirst[i]] - measured[darkestFirst[i - 1]]) / steepness - step)
                            < Math.max(TOLERANCE, step / 2);
                });
    }

    private static double span(double[] stops) {
        DoubleSummaryStatistics all = Arrays.stream(stops).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    private Optional<Double> step(Probes dark, Probes bright, float low, float high) {
        double[] steps = IntStream.range(0, dark.means.length)
                .filter(i -> dark.means[i] > low && bright.means[i] < high)
                .mapToDouble(i -> log2(bright.means[i]) - log2(dark.means[i]))
                .sorted()
                .toArray();
        return steps.length < FEWEST_PROBES ? Optional.empty() : Optional.of(steps[steps.length / 2]);
    }

    private double log2(double sample) {
        return Math.log(Math.max(curve.applyAsDouble(sample), 1e-6)) / Math.log(2);
    }
}
