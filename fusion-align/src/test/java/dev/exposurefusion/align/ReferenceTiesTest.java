package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceTiesTest {
    /** Returns the frames whole, and without their first column, their first row, and both. */
    private static Stream<List<Image>> crops(List<Image> frames) {
        return IntStream.range(0, 4)
                .mapToObj(i -> frames.stream()
                        .map(frame -> frame.crop(i % 2, i / 2, frame.width() - i % 2, frame.height() - i / 2))
                        .toList());
    }

    private static Image noisy(double level, int seed) {
        return Pictures.draw(300, 200, 1, (c, x, y) -> level + 0.1 * (Pictures.noise(seed, x, y) - 0.5));
    }

    @Test
    void ofTwoExposuresThatTieTheBrighterIsBestInEitherOrder() {
        assertThat(crops(List.of(noisy(0.3, 0), noisy(0.7, 1))).map(Brackets::bestExposed))
                .containsOnly(1);
        assertThat(crops(List.of(noisy(0.7, 1), noisy(0.3, 0))).map(Brackets::bestExposed))
                .containsOnly(0);
    }

    @Test
    void ofShotsOfOneExposureTheLastIsBest() {
        List<Image> frames = IntStream.range(0, 5).mapToObj(i -> noisy(0.4, i)).toList();
        assertThat(crops(frames).map(Brackets::bestExposed)).containsOnly(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "moving/branches",
                "moving/desk",
                "moving/river",
                "moving/close-up",
                "grandcanal",
                "camera/canal-handheld"
            })
    void croppingAPixelKeepsTheReferenceOfAMovingScene(String scene) {
        List<Image> whole = ImageFiles.readAll(ImageFiles.list(Shared.path("data/" + scene)));
        assertThat(crops(whole)
                        .map(frames -> Deghoster.standard()
                                .bestReference(
                                        frames,
                                        Aligner.standard().estimate(frames).transforms()))
                        .distinct())
                .hasSize(1);
    }
}
