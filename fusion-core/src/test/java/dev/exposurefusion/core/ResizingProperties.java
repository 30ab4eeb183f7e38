package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.DoubleSummaryStatistics;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ResizingProperties {
    @Property(seed = "1", tries = 200)
    void theLongerSideIsMetAndARampStaysInPlace(
            @ForAll @IntRange(min = 1, max = 120) int width,
            @ForAll @IntRange(min = 1, max = 120) int height,
            @ForAll @IntRange(min = 1, max = 150) int side,
            @ForAll SampleType type) {
        Image ramp = Pictures.draw(width, height, 1, type, (c, x, y) -> ((x + 0.5) / width + (y + 0.5) / height) / 2);

        Image small = Resizing.toFit(ramp, side);

        assertThat(Math.max(small.width(), small.height())).isEqualTo(Math.min(side, Math.max(width, height)));
        assertThat(Math.abs(small.width() * height - small.height() * width))
                .isLessThanOrEqualTo(Math.max(width, height));
        assertThat(small.sampleType()).isEqualTo(type);
        for (int y = 2; y < small.height() - 2; y++) {
            for (int x = 2; x < small.width() - 2; x++) {
                assertThat((double) small.sample(0, x, y))
                        .isCloseTo(((x + 0.5) / small.width() + (y + 0.5) / small.height()) / 2, within(0.008));
            }
        }
    }

    @Property(seed = "2", tries = 50)
    void stripesTooFineForTheResultBecomeGrey(
            @ForAll @IntRange(min = 20, max = 100) int side, @ForAll @IntRange(min = 9, max = 15) int tenths) {
        double cyclesPerPixel = tenths / 10.0 * side / 400;
        Image stripes = Pictures.draw(
                400, 400, 1, SampleType.UINT8, (c, x, y) -> 0.5 + 0.5 * Math.sin(2 * Math.PI * cyclesPerPixel * x));

        DoubleSummaryStatistics tones =
                Pictures.samples(Resizing.toFit(stripes, side).crop(2, 2, side - 4, side - 4));

        assertThat(tones.getMax() - tones.getMin()).isLessThan(0.03);
    }

    @Example
    void transparentPixelsLendNoColour() {
        Image picture = Pictures.draw(30, 30, 3, SampleType.UINT8, (c, x, y) -> x < 14 ? 0.2 : 1)
                .withMask(Pictures.draw(30, 30, 1, SampleType.UINT8, (c, x, y) -> x < 14 ? 1 : 0));

        Image small = Resizing.toFit(picture, 10);

        assertThat(small.sample(0, 4, 5)).isCloseTo(0.2f, within(0.005f));
        assertThat(small.mask().orElseThrow().sample(0, 4, 5)).isCloseTo(2 / 3f, within(0.005f));
    }

    @Example
    void radianceGetsNoDarkRing() {
        Image sun = Pictures.draw(40, 40, 1, (c, x, y) -> x == 20 && y == 20 ? 1e5 : 1);

        assertThat(Pictures.samples(Resizing.toFit(sun, 13)).getMin()).isCloseTo(1, within(1e-4));
    }
}
