package dev.exposurefusion.core.internal.additive;

import static dev.exposurefusion.core.AdditiveParameters.CONTRAST;
import static dev.exposurefusion.core.AdditiveParameters.ENTROPY;
import static dev.exposurefusion.core.AdditiveParameters.EXPOSURE;
import static dev.exposurefusion.core.AdditiveParameters.HARD;
import static dev.exposurefusion.core.AdditiveParameters.SATURATION;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weighted sum of four measures. The engine itself multiplies metrics. */
public final class AddedMeasures extends NamedPart implements WeightMetric {

    private static final List<Term> TERMS = List.of(
            new Term(EXPOSURE, new GreyExposure()),
            new Term(SATURATION, new HlsSaturation()),
            new Term(CONTRAST, new LocalContrast()),
            new Term(ENTROPY, new LocalEntropy()));

    /** Where no frame weighs more than this, none wins. */
    private static final float NOTHING = 1e-30f;

    private record Term(Parameter<Double> weight, WeightMetric metric) {}

    public AddedMeasures() {
        super("added", "Adds grey-exposure, hls-saturation, local-contrast and local-entropy.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withWorkingBytes(job -> TERMS.stream()
                .filter(term -> job.get(term.weight) > 0)
                .mapToLong(term -> term.metric.workingBytes(job))
                .sum());
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        TERMS.stream().map(Term::weight),
                        Stream.of(HARD),
                        TERMS.stream().flatMap(term -> term.metric.parameters().stream()))
                .<Parameter<?>>flatMap(group -> group)
                .distinct()
                .toList();
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        List<Raster> terms = TERMS.stream()
                .filter(term -> context.get(term.weight) > 0)
                .map(term -> Planes.linear(
                        term.metric.measure(frame, context),
                        context.get(term.weight).floatValue(),
                        0))
                .toList();
        return terms.isEmpty() ? Planes.linear(frame.luma(), 0, 0) : Planes.fold(terms, RowMath::add);
    }

    @Override
    public List<Raster> measureAll(List<Frame> frames, Context context) {
        List<Raster> sums =
                frames.stream().map(frame -> measure(frame, context)).toList();
        if (!context.get(HARD)) {
            return sums;
        }
        List<Raster> shown = IntStream.range(0, sums.size())
                .mapToObj(i -> frames.get(i)
                        .mask()
                        .map(mask -> Planes.times(sums.get(i), mask))
                        .orElse(sums.get(i)))
                .toList();
        Raster winners = context.engine().storeIfRoom(winners(shown));
        return IntStream.range(0, sums.size())
                .mapToObj(i -> Planes.map(winners, (winner, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = Math.max(0, 1 - Math.abs(winner[x] - i));
                    }
                }))
                .toList();
    }

    /** Returns the index of the first of the heaviest frames, or -1. */
    private static Raster winners(List<Raster> weights) {
        return Raster.compute(1, 0, weights, rows -> {
            float[] out = rows.out(0);
            float[] most = rows.scratch(0, out.length);
            Arrays.fill(most, NOTHING);
            Arrays.fill(out, -1);
            for (int i = 0; i < weights.size(); i++) {
                keepHeavier(rows.in(weights.get(i), 0), i, most, out);
            }
        });
    }

    private static void keepHeavier(float[] weight, int index, float[] most, float[] winner) {
        for (int x = 0; x < winner.length; x++) {
            if (weight[x] > most[x]) {
                most[x] = weight[x];
                winner[x] = index;
            }
        }
    }
}
