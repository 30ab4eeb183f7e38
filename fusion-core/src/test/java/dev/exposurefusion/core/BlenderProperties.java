package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The single-scale blenders beside plain twins. */
class BlenderProperties {
    @Property(seed = "1", tries = 25)
    void theBlendersAgreeWithDirectSums(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll @IntRange(min = 2, max = 4) int sigma,
            @ForAll int seed) {
        List<Image> frames = IntStream.range(0, 2)
                .mapToObj(i -> Pictures.draw(
                        width,
                        height,
                        1,
                        (c, x, y) -> 0.1
                                + 0.5 * ((x + 5 * i) / 9 + (y + 3 * i) / 11) % 1
                                + 0.1 * i
                                + 0.2 * Pictures.noise(seed + i, x / 2, y / 2)))
                .toList();
        Fusion naive = Fusion.builder().metric(new Stripes()).blender("naive").build();
        List<Image> weights = naive.sampleType(SampleType.FLOAT32).weights(frames);
        assertThat(Pictures.largestDifference(naive.fuse(frames), plain(frames, weights, 1e-3, 100)))
                .isLessThan(1e-5);

        Image gaussian = naive.toBuilder()
                .blender("gaussian")
                .build()
                .with("sigma", sigma)
                .fuse(frames);
        assertThat(Pictures.largestDifference(gaussian, plain(frames, weights, sigma, 100)))
                .isLessThan(1e-4);

        // The grid is an approximation.
        Image bilateral = naive.toBuilder()
                .blender("bilateral")
                .build()
                .with("sigma", sigma)
                .fuse(frames);
        assertThat(Pictures.psnr(bilateral, plain(frames, weights, sigma, 0.1))).isGreaterThan(45);
    }

    private static Image plain(List<Image> frames, List<Image> weights, double sigma, double range) {
        return Pictures.draw(frames.get(0).width(), frames.get(0).height(), 1, (c, x, y) -> {
            double first = smoothed(weights.get(0), frames.get(0), x, y, sigma, range);
            double second = smoothed(weights.get(1), frames.get(1), x, y, sigma, range);
            return (first * frames.get(0).sample(0, x, y)
                            + second * frames.get(1).sample(0, x, y))
                    / (first + second);
        });
    }

    private static double smoothed(Image weight, Image guide, int x, int y, double sigma, double range) {
        int reach = (int) Math.ceil(3 * sigma);
        double sum = 0;
        double total = 0;
        for (int j = -reach; j <= reach; j++) {
            for (int i = -reach; i <= reach; i++) {
                int u = Filters.mirror(x + i, guide.width());
                int v = Filters.mirror(y + j, guide.height());
                double step = (guide.sample(0, u, v) - guide.sample(0, x, y)) / range;
                double tap = Math.exp(-((i * i + j * j) / (sigma * sigma) + step * step) / 2);
                sum += tap * weight.sample(0, u, v);
                total += tap;
            }
        }
        return sum / total;
    }

    /** Weights that swing widely across, down and with the luma, so that a wrong smoothing in any direction shows. */
    private static final class Stripes implements WeightMetric {
        @Override
        public String name() {
            return "stripes";
        }

        @Override
        public Raster measure(Frame frame, Context context) {
            return Raster.compute(1, 0, List.of(frame.luma()), rows -> {
                float[] luma = rows.in(frame.luma(), 0);
                for (int x = 0; x < luma.length; x++) {
                    double swing = Math.sin(0.3 * x) + Math.sin(0.25 * rows.y()) + Math.sin(12 * luma[x]);
                    rows.out(0)[x] = (float) Math.exp(frame.source() == 0 ? swing : -swing);
                }
            });
        }
    }
}
