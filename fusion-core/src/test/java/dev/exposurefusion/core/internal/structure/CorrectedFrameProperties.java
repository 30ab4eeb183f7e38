package dev.exposurefusion.core.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CorrectedFrameProperties {
    @Property(seed = "1", tries = 60)
    void summingBytesGivesTheMeansOfTheMendedPicture(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int blocks,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll boolean quartered) {
        int side = quartered ? 4 : 2;
        Image image = Pictures.noise(blocks * side, height, 3, SampleType.UINT8, seed);
        CorrectedFrame frame =
                CorrectedFrame.of(Raster.of(image), List.of(new SampleCorrection(1, blocks - 1, height / 2, 1)), true);
        Engine engine = Execution.standard().newEngine();

        Image whole = engine.render(frame.whole(), SampleType.FLOAT32);

        assertThat(whole.sample(1, blocks - 1, height / 2)).isEqualTo(1);
        assertThat(Pictures.largestDifference(
                        engine.render(frame.shrunk(side), SampleType.FLOAT32),
                        engine.render(Filters.shrink(Raster.of(whole), side), SampleType.FLOAT32)))
                .isLessThan(1e-5);
    }
}
