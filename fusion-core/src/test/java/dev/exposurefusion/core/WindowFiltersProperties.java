package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WindowFiltersProperties {
    @Property(seed = "1")
    void aBoxIsTheMeanOfWhatLiesInside(
            @ForAll @IntRange(min = 1, max = 15) int width,
            @ForAll @IntRange(min = 1, max = 15) int height,
            @ForAll @IntRange(max = 9) int radius) {
        Image noise = Pictures.noise(width, height, 1, SampleType.FLOAT32, 1);
        Image expected = Pictures.draw(width, height, 1, (c, x, y) -> {
            int left = Math.max(0, x - radius);
            int top = Math.max(0, y - radius);
            return Pictures.samples(noise.crop(
                            left, top, Math.min(width, x + radius + 1) - left, Math.min(height, y + radius + 1) - top))
                    .getAverage();
        });

        assertThat(Pictures.largestDifference(render(Filters.box(Raster.of(noise), radius)), expected))
                .isLessThan(1e-5);
    }

    @Property(seed = "2", tries = 10)
    void theGuidedFilterKeepsAnEdgeAndRemovesGrain(@ForAll @IntRange(min = 3, max = 8) int radius) {
        Image edge = Pictures.draw(40, 30, 3, (c, x, y) -> x < 20 ? 0.1 + 0.1 * c : 0.9);
        Image grainy =
                Pictures.draw(40, 30, 3, (c, x, y) -> edge.sample(c, x, y) + 0.06 * (Pictures.noise(c, x, y) - 0.5));

        Image smoothed =
                render(Filters.guided(Raster.of(grainy), Raster.of(edge).luma(), radius, 1e-4));

        assertThat(Pictures.psnr(smoothed, edge)).isGreaterThan(Pictures.psnr(grainy, edge) + 12);
    }

    private static Image render(Raster raster) {
        return Execution.standard().newEngine().render(raster, SampleType.FLOAT32);
    }
}
