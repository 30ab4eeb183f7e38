package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StructureTest {
    private static final Fusion STRUCTURE = Fusion.standard();
    private static final Fusion NEUTRAL = STRUCTURE.with("look", "neutral");
    private static final List<Image> SMALL = Pictures.room(192, 144, 0.2, 1, 6);
    /** Larger than the working size, so that fine levels are added. */
    private static final List<Image> LARGE = Pictures.room(1001, 701, 0.2, 1, 6);

    @Test
    void itIsTheDefault() {
        assertThat(STRUCTURE.toString())
                .startsWith("structure brightness=0 detail=1 saturation=1 highlights=0 shadows=0 denoise=1 ");
    }

    @Test
    void theWindowKeepsTextureThatMertensClips() {
        for (List<Image> frames : List.of(SMALL, LARGE)) {
            double best = Pictures.texture(windowCorner(frames.get(0)));
            // The default look lightens this room, and its window gives a little.
            assertThat(Pictures.texture(windowCorner(STRUCTURE.fuse(frames)))).isGreaterThan(0.75 * best);
            assertThat(Pictures.texture(windowCorner(NEUTRAL.fuse(frames))))
                    .isGreaterThan(0.8 * best)
                    .isGreaterThan(Pictures.texture(
                            windowCorner(Fusion.method("mertens").fuse(frames))));
        }
    }

    @Test
    void aLargeFrameAloneComesBackUnchanged() {
        assertThat(STRUCTURE.fuse(LARGE.get(1)).hasSameSamples(LARGE.get(1))).isTrue();
    }

    @Test
    void threadsDoNotChangeALargeResult() {
        Fusion exact = STRUCTURE.sampleType(SampleType.FLOAT32);
        assertThat(exact.threads(7).fuse(LARGE).hasSameSamples(exact.threads(1).fuse(LARGE)))
                .isTrue();
    }

    @Test
    void aMaskedFrameLendsNoDetailToALargeResult() {
        Image rubbish = Pictures.noise(1001, 701, 3, SampleType.UINT8, 1)
                .withMask(Pictures.draw(1001, 701, 1, SampleType.UINT8, (c, x, y) -> x < 100 ? 1 : 0));
        Image fused = NEUTRAL.fuse(LARGE.get(1), rubbish);
        assertThat(Pictures.psnr(fused.crop(500, 0, 500, 701), LARGE.get(1).crop(500, 0, 500, 701)))
                .isGreaterThan(35);
    }

    @Test
    void whatEveryFrameClipsStaysWhiteAndTakesNoTint() {
        List<Image> frames = Stream.of(0.3, 0.6, 0.9)
                .map(gain -> Pictures.draw(
                        120,
                        120,
                        3,
                        SampleType.UINT8,
                        (c, x, y) -> Math.hypot(x - 60, y - 60) < 15
                                ? 1
                                : gain * (c == 1 ? 0.9 : 0.5) * (1 + 0.05 * Math.sin(x + y))))
                .toList();
        assertThat(Pictures.samples(STRUCTURE.fuse(frames).crop(52, 52, 16, 16)).getMin())
                .isGreaterThan(0.97);
    }

    @Test
    void floatsStayBeyondRangeOnlyWhereAllFramesAre() {
        Image bright = Pictures.draw(40, 20, 1, SampleType.FLOAT32, (c, x, y) -> x < 20 ? 2 : 8);
        Image dark = Pictures.draw(40, 20, 1, SampleType.FLOAT32, (c, x, y) -> x < 20 ? 0.5 : 2);
        Image fused = STRUCTURE.fuse(bright, dark);
        assertThat(fused.sample(0, 5, 10)).isBetween(0.4f, 1f);
        assertThat(fused.sample(0, 35, 10)).isBetween(1.95f, 2f);
    }

    @Test
    void noiseIsNoStrongerThanInTheFrames() {
        SplittableRandom random = new SplittableRandom(2);
        List<Image> frames = Stream.of(0.05, 0.1, 0.2)
                .map(level -> Pictures.draw(
                        900, 700, 1, SampleType.UINT16, (c, x, y) -> level + 0.01 * random.nextGaussian()))
                .toList();
        assertThat(Pictures.texture(STRUCTURE.fuse(frames))).isLessThan(Pictures.texture(frames.get(2)));
    }

    @Test
    void aSmallChangeOfBrightnessDoesNotFlicker() {
        List<Image> brighter = SMALL.stream()
                .map(frame -> Pictures.draw(192, 144, 3, SampleType.UINT8, (c, x, y) -> 1.01 * frame.sample(c, x, y)))
                .toList();
        assertThat(mean(STRUCTURE.fuse(brighter)) / mean(STRUCTURE.fuse(SMALL))).isBetween(0.98, 1.02);
    }

    @Test
    void eachControlDoesWhatItsNameSays() {
        Image neutral = NEUTRAL.fuse(SMALL);
        assertThat(mean(NEUTRAL.with("brightness", 1).fuse(SMALL))).isGreaterThan(1.1 * mean(neutral));
        assertThat(mean(NEUTRAL.with("brightness", -1).fuse(SMALL))).isLessThan(0.9 * mean(neutral));
        for (List<Image> frames : List.of(SMALL, LARGE)) {
            double texture = Pictures.texture(NEUTRAL.fuse(frames));
            assertThat(Pictures.texture(NEUTRAL.with("detail", 2).fuse(frames))).isGreaterThan(1.2 * texture);
            assertThat(Pictures.texture(NEUTRAL.with("detail", 0).fuse(frames))).isLessThan(0.8 * texture);
        }
        assertThat(colour(NEUTRAL.with("saturation", 0).fuse(SMALL))).isZero();
        assertThat(colour(NEUTRAL.with("saturation", 2).fuse(SMALL))).isGreaterThan(1.5 * colour(neutral));
    }

    @Test
    void itsWeightsShowWhichFrameGaveTheDetail() {
        List<Image> weights = STRUCTURE.weights(SMALL);
        assertThat(mean(weights.get(0).crop(80, 60, 30, 20))).isGreaterThan(0.9);
        assertThat(mean(weights.get(2).crop(5, 5, 30, 20))).isGreaterThan(0.9);
    }

    private static Image windowCorner(Image image) {
        return image.crop(image.width() / 3 + 4, image.height() / 3 + 4, image.width() / 16, image.height() / 16);
    }

    private static double mean(Image image) {
        return Pictures.samples(image).getAverage();
    }

    private static double colour(Image image) {
        return mean(Pictures.draw(
                image.width(),
                image.height(),
                1,
                SampleType.FLOAT32,
                (c, x, y) -> Math.abs(image.sample(0, x, y) - image.sample(2, x, y))));
    }
}
