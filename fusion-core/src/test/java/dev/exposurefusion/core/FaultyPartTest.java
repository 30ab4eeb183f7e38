package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultyPartTest {
    private static final List<Image> ROOM = Pictures.room(40, 30, 1, 4);

    private record Metric(String name, List<Parameter<?>> parameters, BiFunction<Frame, Context, Raster> body)
            implements WeightMetric {
        @Override
        public Raster measure(Frame frame, Context context) {
            return body.apply(frame, context);
        }
    }

    @Test
    void aBadWeightIsLaidAtItsMetricsDoor() {
        for (float bad : new float[] {Float.NaN, -0.5f, Float.POSITIVE_INFINITY}) {
            for (double exponent : new double[] {1, 2}) {
                Metric metric = new Metric("culprit", List.of(), (frame, context) -> constant(frame.luma(), bad));
                assertThatThrownBy(() -> Fusion.builder()
                                .metric("contrast")
                                .metric(metric, exponent)
                                .metric("exposure")
                                .build()
                                .fuse(ROOM))
                        .isInstanceOf(PluginException.class)
                        .hasMessageContainingAll("'culprit'", String.valueOf(bad));
            }
        }
    }

    @Test
    void aRemapperIsBlamedBeforeTheMetricThatPassesOnItsNaN() {
        Remapper remapper = new Remapper() {
            @Override
            public String name() {
                return "culprit";
            }

            @Override
            public Remapping remap(List<Frame> frames, Context context) {
                return Remapping.of(frames.stream()
                        .map(frame -> frame.withPicture(constant(frame.luma(), Float.NaN)))
                        .toList());
            }
        };
        for (String method : List.of("mertens", "structure")) {
            assertThatThrownBy(() -> Fusion.method(method).precededBy(remapper).fuse(ROOM))
                    .hasMessageContaining("remapper 'culprit'");
        }
    }

    @Test
    void aMetricThatLeavesAColumnUnwrittenIsNamed() {
        Metric metric = new Metric("culprit", List.of(), (frame, context) -> {
            // Its rubbish is then the negative rows that this has used.
            Raster litter = Planes.linear(Planes.linear(frame.luma(), 0, -1), 1, 0);
            context.engine().mean(litter);
            return Raster.compute(1, 0, List.of(litter), rows -> Arrays.fill(rows.out(0), 1, 40, 1));
        });
        assertThatThrownBy(() -> Fusion.builder()
                        .metric("exposure")
                        .metric(metric)
                        .build()
                        .threads(1)
                        .fuse(ROOM))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("metric 'culprit'", "unwritten");
    }

    @Test
    void aReadBeyondTheMarginIsAnError() {
        Metric metric = new Metric(
                "greedy",
                List.of(),
                (frame, context) -> Raster.compute(
                        1,
                        1,
                        List.of(frame.luma()),
                        rows -> System.arraycopy(rows.in(frame.luma(), 0, rows.y() + 2), 0, rows.out(0), 0, 40)));
        assertThatThrownBy(() -> Fusion.builder().metric(metric).build().fuse(ROOM))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("FaultyPartTest", "margin");
    }

    @Test
    void partsThatShareAParametersNameAreToldApart() {
        Parameter<Double> width = Parameter.number("width", 3, 0, 9, "A width.");
        List<Double> seen = new ArrayList<>();
        Metric metric = new Metric("mine", List.of(width), (frame, context) -> {
            seen.add(context.get(width));
            return frame.luma();
        });
        Fusion fusion = Fusion.builder().metric("exposure").metric(metric).build();
        assertThatThrownBy(() -> fusion.with("width", 1)).hasMessageContaining("exposure.width or mine.width");
        fusion.with("mine.width", 7).with("exposure.width", 0.3).fuse(ROOM);
        assertThat(seen).containsOnly(7.0);
    }

    @Test
    void twoNegativeMetricsDoNotCancel() {
        Fusion.Builder method = Fusion.builder();
        for (String name : List.of("culprit", "accomplice")) {
            method.metric(new Metric(name, List.of(), (frame, context) -> constant(frame.luma(), -1)));
        }
        assertThatThrownBy(() -> method.build().fuse(ROOM)).hasMessageContainingAll("'culprit'", "negative");
    }

    @ParameterizedTest
    @CsvSource({"1000,16,9", "1e38,1,9", "1e20,2,2", "1000,16,40"})
    void hugeWeightsKeepTheirRatios(float size, double exponent, int count) {
        List<Image> frames = IntStream.range(0, count)
                .mapToObj(i -> Pictures.draw(9, 7, 1, (c, x, y) -> i == 0 ? 0.2 : 0.6))
                .toList();
        // The first frame weighs three times as much as any other.
        float first = size * (float) Math.pow(3, 1 / exponent);
        Metric huge = new Metric(
                "huge", List.of(), (frame, context) -> constant(frame.luma(), frame.source() == 0 ? first : size));
        Fusion fusion = Fusion.builder().metric(huge, exponent).build();
        assertThat((double) fusion.fuse(frames).sample(0, 4, 4))
                .isCloseTo((3 * 0.2 + (count - 1) * 0.6) / (count + 2), within(1e-4));
        List<Image> masked = new ArrayList<>(frames);
        masked.set(0, frames.get(0).withMask(Pictures.draw(9, 7, 1, (c, x, y) -> 0)));
        assertThat(fusion.fuse(masked).sample(0, 4, 4)).isCloseTo(0.6f, within(1e-4f));
    }

    @Test
    void aRecipeOrAListOfParametersThatThrowsIsNamed() {
        FusionMethod method = new FusionMethod() {
            @Override
            public String name() {
                return "culprit";
            }

            @Override
            public Recipe recipe() {
                throw new IllegalStateException("no recipe");
            }
        };
        assertThatThrownBy(() -> Fusion.method(method, Plugins.standard()))
                .isInstanceOf(PluginException.class)
                .hasMessageContainingAll("method 'culprit'", "no recipe");
        assertThatThrownBy(() -> Fusion.builder()
                        .metric(new Metric("culprit", null, null))
                        .build())
                .isInstanceOf(PluginException.class)
                .hasMessageContaining("metric 'culprit'");
    }

    @Test
    void aKernelHasOneWorkspaceOfEachType() {
        AtomicInteger made = new AtomicInteger();
        Raster counting = Raster.compute(1, 5, 1, List.of(), rows -> {
            rows.workspace(int[].class, () -> new int[] {made.incrementAndGet()});
            rows.out(0)[0] = ++rows.workspace(float[].class, () -> new float[1])[0];
        });
        assertThat(Execution.standard().newEngine().mean(counting)).containsExactly(3);
        assertThat(made).hasValue(1);
    }

    private static Raster constant(Raster shape, float value) {
        return Raster.compute(1, 0, List.of(shape), rows -> Arrays.fill(rows.out(0), value));
    }
}
