package dev.exposurefusion.core.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GuidedUpsamplingProperties {
    private static Image render(Raster raster) {
        return Execution.standard().newEngine().render(raster, SampleType.FLOAT32);
    }

    @Property(seed = "1", tries = 40)
    void oneHalvingIsThePyramidsExpansion(
            @ForAll long seed,
            @ForAll @IntRange(min = 6, max = 50) int width,
            @ForAll @IntRange(min = 6, max = 50) int height) {
        Raster guide = Raster.of(Pictures.noise(width, height, 1, SampleType.FLOAT32, seed));
        Raster slope = Raster.of(Pictures.noise((width + 1) / 2, (height + 1) / 2, 1, SampleType.FLOAT32, seed + 1));
        Raster offset = Raster.of(Pictures.noise((width + 1) / 2, (height + 1) / 2, 1, SampleType.FLOAT32, seed + 2));
        BurtAdelsonPyramid pyramid = new BurtAdelsonPyramid();
        Raster twin = Planes.plus(
                Planes.times(pyramid.expand(slope, width, height), guide), pyramid.expand(offset, width, height));

        Raster lines = GuidedUpsampling.of(Raster.stack(List.of(slope, offset)), List.of(guide));

        // The two mirror their last row differently.
        assertThat(Pictures.largestDifference(
                        render(lines).crop(0, 2, width, height - 4),
                        render(twin).crop(0, 2, width, height - 4)))
                .isLessThan(1e-5);
    }

    @Property(seed = "2", tries = 40)
    void aRampStaysInPlaceAtAnySize(
            @ForAll @IntRange(max = 3) int halvings,
            @ForAll @IntRange(min = 60, max = 90) int width,
            @ForAll @IntRange(min = 60, max = 90) int height) {
        int step = 1 << halvings;
        Image small = Pictures.draw(
                (width - 1) / step + 1,
                (height - 1) / step + 1,
                1,
                SampleType.FLOAT32,
                (c, x, y) -> step * (x + 2 * y) / 400.0);
        Image expected = Pictures.draw(width, height, 1, SampleType.FLOAT32, (c, x, y) -> 0.25 + (x + 2 * y) / 400.0);

        Image grey = Pictures.draw(width, height, 1, SampleType.FLOAT32, (c, x, y) -> 0.25);

        Image added = render(GuidedUpsampling.added(Raster.of(small), Raster.of(grey)));

        assertThat(Pictures.largestDifference(added.crop(20, 20, 16, 16), expected.crop(20, 20, 16, 16)))
                .isLessThan(1e-5);
    }
}
