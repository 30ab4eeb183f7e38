package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Plugins that each break one rule. */
final class BrokenPlugins {
    private BrokenPlugins() {}

    static WeightMetric metric(String name, Function<Frame, Raster> measure) {
        return new WeightMetric() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Raster measure(Frame frame, Context context) {
                return measure.apply(frame);
            }
        };
    }

    /** A metric with no margin, whose kernel is also given the luma. */
    static WeightMetric kernel(BiConsumer<Rows, Raster> kernel) {
        return metric(
                "broken",
                frame -> Raster.compute(1, 0, List.of(frame.luma()), rows -> kernel.accept(rows, frame.luma())));
    }

    static WeightMetric constant(String name, float weight) {
        return metric(name, frame -> flat(frame, weight));
    }

    static WeightMetric countingCalls() {
        AtomicInteger calls = new AtomicInteger();
        return metric("broken", frame -> flat(frame, calls.incrementAndGet()));
    }

    static WeightMetric countingRows() {
        AtomicInteger count = new AtomicInteger();
        return kernel((rows, luma) -> Arrays.fill(rows.out(0), count.incrementAndGet()));
    }

    /** Its work array belongs to the kernel, not to the thread. */
    static WeightMetric sharingAWorkArray() {
        return metric("broken", frame -> {
            float[] shared = new float[frame.luma().width()];
            return Raster.compute(1, 0, List.of(frame.luma()), rows -> {
                RowMath.clamp(rows.in(frame.luma(), 0), 0, 1, shared);
                LockSupport.parkNanos(20_000);
                System.arraycopy(shared, 0, rows.out(0), 0, shared.length);
            });
        });
    }

    static Remapper remapper(UnaryOperator<Frame> change) {
        return new Remapper() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Remapping remap(List<Frame> frames, Context context) {
                return Remapping.of(frames.stream().map(change).toList());
            }
        };
    }

    static Blender blender(Function<List<Frame>, Raster> blend) {
        return new Blender() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
                return blend.apply(frames);
            }
        };
    }

    /** The classic pyramid, with taps that sum to more than 1. */
    static Pyramid gainingPyramid() {
        Pyramid classic = Plugins.standard().find(Pyramid.class, "burt-adelson");
        return new Pyramid() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public int depth(int width, int height, Context context) {
                return 2;
            }

            @Override
            public Raster reduce(Raster level) {
                return classic.reduce(level).curve(sample -> 1.01 * sample);
            }

            @Override
            public Raster expand(Raster level, int width, int height) {
                return classic.expand(level, width, height);
            }
        };
    }

    static Finisher finisher(UnaryOperator<Raster> finish) {
        return new Finisher() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Raster finish(Raster fused, List<Frame> frames, Context context) {
                return finish.apply(fused);
            }
        };
    }

    static FusionMethod method(Recipe recipe) {
        return new FusionMethod() {
            @Override
            public String name() {
                return "broken";
            }

            @Override
            public Recipe recipe() {
                return recipe;
            }
        };
    }

    static Raster flat(Frame frame, float value) {
        return Planes.constant(frame.luma().width(), frame.luma().height(), value);
    }
}
