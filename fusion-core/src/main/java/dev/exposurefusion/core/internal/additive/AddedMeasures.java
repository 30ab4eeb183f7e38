package dev.exposurefusion.core.internal.additive;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The weighted sum of four measures. The engine itself multiplies metrics. */
public final class AddedMeasures implements WeightMetric {

    private static final List<Term> TERMS = List.of(
            new Term("exposure", 1, new GreyExposure()),
            new Term("saturation", 0.2, new HlsSaturation()),
            new Term("contrast", 0, new LocalContrast()),
            new Term("entropy", 0, new LocalEntropy()));

    private static final Parameter<Boolean> HARD =
            Parameter.flag("hard", false, "Give each pixel wholly to the frame that weighs most there.");

    /** Where no frame weighs more than this, none wins. */
    private static final float NOTHING = 1e-30f;

    private record Term(Parameter<Double> weight, WeightMetric metric) {
        Term(String name, double weight, WeightMetric metric) {
            this(Parameter.number(name, weight, 0, 65535, "What " + metric.name() + " counts for in the sum."), metric);
        }
    }

    @Override
    public String name() {
        return "added";
    }

    @Override
    public String description() {
        return "Adds grey-exposure, hls-saturation, local-contrast and local-entropy.";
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
    public long workingBytes(Workload job) {
        return TERMS.stream()
                .filter(term -> job.get(term.weight) > 0)
                .mapToLong(term -> term.metric.workingBytes(job))
                .sum();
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
                challenge(rows.in(weights.get(i), 0), i, most, out);
            }
        });
    }

    private static void challenge(float[] weight, int index, float[] most, float[] winner) {
        for (int x = 0; x < winner.length; x++) {
            if (weight[x] > most[x]) {
                most[x] = weight[x];
                winner[x] = index;
            }
        }
    }
}
