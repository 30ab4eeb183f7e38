package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.FrameGroups;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Combines the measures of each frame into weights that sum to 1. */
public final class Weights {
    /** A weight is checked after multiplying by this. If that overflows, the sum over the frames could too. */
    private static final float OVERFLOWS_A_SUM = 1e8f;

    /** A power is checked after multiplying by this. If that overflows, it is large enough for another factor's underflow to matter. */
    private static final float OVERFLOWS_A_POWER = 0x1p60f;

    /** The share of the floor that remains under a mask, so that frames are averaged where all are masked. */
    private static final float MASKED_FLOOR = 1e-8f;

    private final List<Frame> frames;
    private final float floor;
    private final List<List<Factor>> factors = new ArrayList<>();

    public Weights(List<Frame> frames, float floor) {
        this.frames = frames;
        this.floor = floor;
        for (Frame frame : frames) {
            factors.add(new ArrayList<>(frame.weightFactors().stream()
                    .map(factor -> new Factor(factor, 1))
                    .toList()));
        }
    }

    /** Returns the sum of some weights, averaged over their channels; zero if there are none. */
    public static Raster greySum(List<Raster> weights, int width, int height) {
        return Raster.compute(width, height, 1, sameRow(weights), rows -> {
            float[] out = rows.out(0);
            Arrays.fill(out, 0);
            for (Raster weight : weights) {
                for (int c = 0; c < weight.channels(); c++) {
                    RowMath.add(out, rows.in(weight, c), out);
                }
            }
            RowMath.linear(out, weights.isEmpty() ? 0 : 1f / weights.get(0).channels(), 0, out);
        });
    }

    /** A metric of colour would make every weight of a grey bracket 0. */
    public boolean canUse(Needs metric) {
        return frames.get(0).picture().channels() > 1 || !metric.has(Needs.Flag.NEEDS_COLOUR);
    }

    public void multiplyBy(List<Raster> measures, double exponent) {
        for (int i = 0; i < frames.size(); i++) {
            factors.get(i).add(new Factor(measures.get(i), (float) exponent));
        }
    }

    /**
     * When nothing tells the frames apart, they all get the same raster.
     *
     * @param wide whether to work in logarithms, which is slow; otherwise a weight that is too large stops the pass
     */
    public List<Raster> normalised(Engine engine, boolean wide) {
        if (factors.stream().allMatch(List::isEmpty)
                && frames.stream().allMatch(frame -> frame.mask().isEmpty())) {
            Raster shape = frames.get(0).samples();

            return Collections.nCopies(
                    frames.size(), Planes.constant(shape.width(), shape.height(), 1f / frames.size()));
        }
        int channels = factors.stream()
                .flatMap(List::stream)
                .mapToInt(factor -> factor.measure().channels())
                .max()
                .orElse(1);
        List<Raster> products = wide
                ? overGreatest(channels)
                : IntStream.range(0, frames.size())
                        .mapToObj(i -> product(
                                frames.get(i),
                                factors.get(i).stream().map(Weights::power).toList(),
                                channels))
                        .toList();
        if (products.size() <= FrameGroups.MOST_AT_ONCE) {
            return Filters.normalise(products);
        }
        Raster total = FrameGroups.sum(
                products.size(), engine, (from, to) -> Planes.fold(products.subList(from, to), RowMath::add));
        return products.stream().map(product -> Planes.over(product, total)).toList();
    }

    private Raster product(Frame frame, List<Raster> terms, int channels) {
        int width = frame.samples().width();
        Raster mask = frame.mask().orElse(null);
        List<Raster> inputs = new ArrayList<>(terms);
        frame.mask().ifPresent(inputs::add);
        float least = floor;
        return Raster.compute(width, frame.samples().height(), channels, sameRow(inputs), rows -> {
            float[] faults = rows.workspace(float[].class, () -> new float[width]);
            for (int c = 0; c < channels; c++) {
                float[] out = rows.out(c);
                float[] product = out;
                if (terms.isEmpty()) {
                    Arrays.fill(out, 1);
                } else {
                    product = channel(rows, terms.get(0), c);
                }
                for (int i = 1; i < terms.size(); i++) {
                    // Two negative factors would not show in their product.
                    ContractChecks.markBadWeights(channel(rows, terms.get(i), c), 1, faults);
                    RowMath.multiply(product, channel(rows, terms.get(i), c), out);
                    product = out;
                }
                ContractChecks.markBadWeights(product, OVERFLOWS_A_SUM, faults);
                RowMath.linear(product, 1, least, out);
                if (mask != null) {
                    RowMath.multiply(out, rows.in(mask, 0), out);
                    RowMath.linear(out, 1, least * MASKED_FLOOR, out);
                }
            }
            ContractChecks.requireNone(faults);
        });
    }

    private static Raster power(Factor factor) {
        Raster measure = factor.measure();
        float exponent = factor.exponent();
        if (exponent == 1) {
            return measure;
        }
        return Raster.compute(measure.channels(), 0, List.of(measure), rows -> {
            float[] faults = rows.workspace(float[].class, () -> new float[measure.width()]);
            for (int c = 0; c < measure.channels(); c++) {
                float[] in = rows.in(measure, c);
                float[] out = rows.out(c);
                ContractChecks.markBadWeights(in, 1, faults);
                RowMath.log(in, out);
                RowMath.linear(out, exponent, 0, out);
                RowMath.exp(out, out);
                keepZeros(in, out);
                ContractChecks.markBadWeights(out, OVERFLOWS_A_POWER, faults);
            }
            ContractChecks.requireNone(faults);
        });
    }

    /** The logarithm of 0 is finite, which a small exponent would turn into a real weight. */
    private static void keepZeros(float[] in, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] *= in[x] / (in[x] + Float.MIN_NORMAL);
        }
    }

    /** Returns each frame's weight divided by the greatest at that pixel. It works in logarithms, for weights beyond a float's range. */
    private List<Raster> overGreatest(int channels) {
        List<Raster> logarithms = IntStream.range(0, frames.size())
                .mapToObj(i -> logarithm(frames.get(i), factors.get(i), channels))
                .toList();
        Raster greatest = Planes.fold(logarithms, RowMath::max);
        return logarithms.stream()
                .map(logarithm -> Planes.map(Planes.minus(logarithm, greatest), RowMath::exp))
                .toList();
    }

    private Raster logarithm(Frame frame, List<Factor> own, int channels) {
        Raster shape = frame.samples();
        Raster mask = frame.mask().orElse(null);
        List<Raster> inputs = Stream.concat(own.stream().map(Factor::measure), frame.mask().stream())
                .toList();
        double least = Math.log(floor);
        double leastMasked = least + Math.log(MASKED_FLOOR);
        return Raster.compute(shape.width(), shape.height(), channels, sameRow(inputs), rows -> {
            double[] sum = rows.workspace(double[].class, () -> new double[shape.width()]);
            for (int c = 0; c < channels; c++) {
                Arrays.fill(sum, 0);
                for (Factor factor : own) {
                    float[] measure = channel(rows, factor.measure(), c);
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

    private static float[] channel(Rows rows, Raster term, int channel) {
        return rows.in(term, Math.min(channel, term.channels() - 1));
    }

    private static List<Raster.Input> sameRow(List<Raster> rasters) {
        return rasters.stream().map(raster -> Raster.Input.around(raster, 0)).toList();
    }

    private record Factor(Raster measure, float exponent) {}
}
