package dev.exposurefusion.hdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Camera;
import dev.exposurefusion.fixtures.Pictures;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MergerTest {
    /** Twelve stops from left to right, in changing colours, and a sun that no frame holds. */
    private static final Image SCENE = Pictures.draw(
            320,
            200,
            3,
            (c, x, y) -> x >= 300 && y < 20
                    ? 1e5 * (1 + c)
                    : Math.pow(2, 12.0 * x / 320 + 0.5 * Math.sin(y / 15.0 + 2 * c)));

    private static final double[] STOPS = {-5, -2.5, 0, 2.5};
    private static final List<Image> FRAMES = Camera.photograph(SCENE, STOPS);

    @Test
    void theCamerasCurveIsRecovered() {
        Radiance recovered = Merger.standard().stops(STOPS).merge(FRAMES);
        Radiance guessed = Merger.standard().merge(FRAMES);

        assertThat(Camera.error(recovered.toImage(), SCENE, FRAMES)).isLessThan(0.05);
        assertThat(Camera.error(guessed.toImage(), SCENE, FRAMES)).isGreaterThan(0.2);
        assertThat(List.of(recovered.isGuessed(), guessed.isGuessed())).containsExactly(false, true);
    }

    @Test
    void roundedExposuresAreRefinedAndFalseOnesDropped() {
        assertThat(Merger.standard()
                        .reference(0)
                        .nominalStops(0.1, 2.3, 5.1, 7.5)
                        .merge(FRAMES)
                        .stops())
                .containsExactly(new double[] {0, 2.5, 5, 7.5}, within(0.05));
        assertThat(Merger.standard().nominalStops(1, 1, 1, 1).merge(FRAMES).isGuessed())
                .isTrue();
        assertThat(Merger.standard().nominalStops(7.5, 5, 2.5, 0).merge(FRAMES).isGuessed())
                .isTrue();
    }

    @Test
    void theLevelDoesNotDependOnTheReference() {
        Merger merger = Merger.standard().stops(STOPS);

        assertThat(merger.reference(0)
                        .merge(FRAMES)
                        .toImage()
                        .hasSameSamples(merger.reference(3).merge(FRAMES).toImage()))
                .isTrue();
    }

    @Test
    void givenExposuresThatThePixelsContradictAreReported() {
        assertThat(Merger.standard().stops(STOPS).merge(FRAMES).isContradicted())
                .isFalse();
        assertThat(Merger.standard().stops(-2.5, -5, 0, 2.5).merge(FRAMES).isContradicted())
                .isTrue();
        assertThat(Merger.standard().stops(5, 2.5, 0, -2.5).merge(FRAMES).isContradicted())
                .isTrue();
    }

    @Test
    void whatEveryFrameClipsIsBrightAndNeutral() {
        Image merged = Merger.standard().stops(STOPS).merge(FRAMES).toImage();

        assertThat(merged.sample(0, 310, 10))
                .isEqualTo(merged.sample(2, 310, 10))
                .isGreaterThan(merged.sample(0, 250, 100));
        assertThat((double) merged.sample(0, 310, 10))
                .isCloseTo(Pictures.samples(merged).getMax(), within(0.01));
    }

    @Test
    void equalExposuresAverageTheirNoise() {
        Image grey = Pictures.flat(64, 64, 0.5f);
        List<Image> frames = Camera.photograph(grey, 0, 0, 0, 0);

        assertThat(Pictures.texture(
                        Merger.standard().stops(0, 0, 0, 0).merge(frames).toImage()))
                .isLessThan(0.6
                        * Pictures.texture(
                                Merger.standard().merge(frames.subList(0, 1)).toImage()));
    }

    @Property(tries = 40, seed = "1")
    void noValueIsNegativeOrNotANumber(
            @ForAll @IntRange(min = 1, max = 20) int side,
            @ForAll @IntRange(min = 1, max = 4) int count,
            @ForAll SampleType type,
            @ForAll boolean stated) {
        List<Image> frames = IntStream.range(0, count)
                .mapToObj(i -> Pictures.draw(
                                side,
                                7,
                                1 + 2 * (i % 2),
                                type,
                                (c, x, y) -> x == 3 ? Double.NaN : 3 * Pictures.noise(i + c, x / 4, y / 4) - 1)
                        .withMask(side % 3 == 0 ? Pictures.draw(side, 7, 1, (c, x, y) -> x % 2) : null))
                .toList();
        Merger merger = stated
                ? Merger.standard()
                        .stops(IntStream.range(0, count)
                                .mapToDouble(i -> 13 * i)
                                .toArray())
                : Merger.standard();

        DoubleSummaryStatistics values = Pictures.samples(merger.merge(frames).toImage());

        assertThat(values.getMin()).isNotNegative();
        assertThat(values.getMax()).isFinite();
    }
}
