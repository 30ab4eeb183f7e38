package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhotographsTest {
    private static List<Image> read(String scene) {
        return ImageFiles.readAll(ImageFiles.list(Shared.path("data/" + scene)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grandcanal",
                "brackets/Arno",
                "brackets/Tower",
                "brackets/Kluki",
                "brackets/Set",
                "brackets/Venice",
                "moving/arcade",
                "moving/hall"
            })
    void cloudsWaterAndPeopleDoNotMoveATripod(String scene) {
        List<Image> frames = read(scene);
        assertThat(Aligner.standard().estimate(frames).warnings()).isEmpty();
        assertThat(Aligner.standard().align(frames)).containsExactlyElementsOf(frames);
    }

    @ParameterizedTest
    @ValueSource(strings = {"camera/canal-handheld", "camera/arch-shifted-6mp", "moving/pingpong"})
    void aHandHeldBracketOnceAlignedNeedsNoMore(String scene) {
        List<Image> frames = read(scene);
        Alignment first = Aligner.standard().estimate(frames);
        Alignment second = Aligner.standard().reference(first.reference()).estimate(first.warpAll(frames));
        assertThat(first.warnings()).isEmpty();
        assertThat(second.warnings()).isEmpty();
        assertThat(largestShift(first, frames.get(0))).isGreaterThan(5);
        assertThat(largestShift(second, frames.get(0))).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"Arno, Venice", "Mask, Room", "Cave, Window", "House, Office", "Set, Landscape"})
    void tellsTwoScenesApart(String one, String other) {
        List<Image> frames = Stream.of(one, other)
                .map(scene -> read("brackets/" + scene))
                .map(bracket -> bracket.get(Brackets.bestExposed(bracket)).crop(0, 0, 512, 339))
                .toList();
        Alignment alignment = Aligner.standard().estimate(frames);
        assertThat(alignment.transforms()).allMatch(Transform::isIdentity);
        assertThat(alignment.warnings())
                .extracting(Alignment.Warning::problem)
                .containsExactly(Alignment.Problem.DIFFERENT_SCENE);
    }

    private static double largestShift(Alignment alignment, Image frame) {
        return alignment.transforms().stream()
                .mapToDouble(t -> t.cornerShift(frame.width(), frame.height()))
                .max()
                .orElseThrow();
    }
}
