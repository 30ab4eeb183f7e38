package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Ranks;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates the exposure steps of a bracket, in stops, as the median ratio of sampled patches between neighbouring frames. */
public final class ExposureEstimate {
    /** A response curve cannot be recovered from a bracket that spans fewer stops. */
    private static final double MIN_SPAN = 0.5;

    /** A camera's curve is at most this many times as steep, or as flat, as its profile's. */
    private static final double STEEPEST = 2.5;

    /** How far a stated step may be from the measured one, once the curve's steepness is allowed for. */
    private static final double TOLERANCE = 1.5;

    private static final int MIN_PATCHES = 8;

    /** Cameras bend their curves least between these. */
    private static final float LOW_MID_TONE = 0.1f;

    private static final float HIGH_MID_TONE = 0.9f;

    final PatchSamples[] patches;
    final int[] darkestFirst;
    private final DoubleUnaryOperator curve;

    public ExposureEstimate(List<Image> frames, DoubleUnaryOperator curve, Execution execution) {
        this.curve = curve;
        patches = new PatchSamples[frames.size()];
        execution.parallel(frames.size(), i -> patches[i] = new PatchSamples(frames.get(i)));
        darkestFirst = Ranks.order(patches.length, i -> patches[i].brightness);
    }

    /** Returns each frame's exposure, assuming that the curve is right. Where two frames share no tones, the stated step is used. */
    public double[] measured(double @Nullable [] stated) {
        double[] stops = new double[patches.length];
        for (int i = 1; i < darkestFirst.length; i++) {
            int dark = darkestFirst[i - 1];
            int bright = darkestFirst[i];
            stops[bright] = stops[dark]
                    + step(patches[dark], patches[bright], LOW_MID_TONE, HIGH_MID_TONE)
                            .or(() -> step(patches[dark], patches[bright], 0, 1))
                            .orElseGet(() -> stated == null
                                    ? log2(patches[bright].brightness) - log2(patches[dark].brightness)
                                    : stated[bright] - stated[dark]);
        }
        return stops;
    }

    /** Tells whether these exposures differ enough to recover a response curve. */
    public static boolean spansEnough(double[] stops) {
        return span(stops) >= MIN_SPAN;
    }

    /** Tells whether the pixels confirm these exposures. They do not for copies of one RAW file, which all state the same exposure. */
    public boolean agreeWith(double[] stated) {
        double[] measured = measured(stated);
        if (!spansEnough(stated)) {
            return !spansEnough(measured);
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

    private Optional<Double> step(PatchSamples dark, PatchSamples bright, float low, float high) {
        double[] steps = IntStream.range(0, dark.means.length)
                .filter(i -> dark.means[i] > low && bright.means[i] < high)
                .mapToDouble(i -> log2(bright.means[i]) - log2(dark.means[i]))
                .sorted()
                .toArray();
        return steps.length < MIN_PATCHES ? Optional.empty() : Optional.of(steps[steps.length / 2]);
    }

    private double log2(double sample) {
        return Math.log(Math.max(curve.applyAsDouble(sample), 1e-6)) / Math.log(2);
    }
}
