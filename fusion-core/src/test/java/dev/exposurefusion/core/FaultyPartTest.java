package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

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

    private static Raster constant(Raster shape, float value) {
        return Raster.compute(1, 0, List.of(shape), rows -> Arrays.fill(rows.out(0), value));
    }
}
