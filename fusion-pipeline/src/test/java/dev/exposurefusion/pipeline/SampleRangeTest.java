package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.FocusStacks;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ReadOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frames whose white is not that of their sample type, and frames that only look so. */
class SampleRangeTest {
    private static final List<Image> ROOM = Pictures.room(192, 128, 0.25, 1, 4);
    private static final Pipeline MERTENS = Pipeline.standard().method(Fusion.method("mertens"));

    @TempDir
    Path temp;

    private static List<Image> stored(List<Image> frames, SampleType type, double white) {
        double gain = type == SampleType.FLOAT32 ? white : white / 65535;
        return frames.stream()
                .map(frame -> Pictures.draw(
                        frame.width(), frame.height(), 3, type, (c, x, y) -> gain * frame.sample(c, x, y)))
                .toList();
    }

    private Inputs files(List<Image> frames) {
        List<Path> paths = new ArrayList<>();
        for (Image frame : frames) {
            paths.add(temp.resolve(paths.size() + ".tif"));
            ImageFiles.write(frame, paths.get(paths.size() - 1));
        }
        return Inputs.files(paths);
    }

    private static Pipeline withWhite(double level) {
        return MERTENS.reading(ReadOptions.defaults().withWhiteLevel(level));
    }

    private static void assertShowsTheRoom(Pipeline pipeline, Inputs inputs) {
        Pipeline.Fused fused = pipeline.fuse(inputs);
        Image expected = MERTENS.fuse(Inputs.images(stored(
                        ROOM,
                        fused.image().sampleType(),
                        fused.image().sampleType() == SampleType.FLOAT32 ? 1 : 65535)))
                .image();
        assertThat(Pictures.psnr(fused.image(), expected)).isGreaterThan(40);
        assertThat(fused.report().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UINT16, 255",
        "UINT16, 1023",
        "UINT16, 4095",
        "UINT16, 16383",
        "UINT16, 65535",
        "FLOAT32, 255",
        "FLOAT32, 65535"
    })
    void aUsualWhiteIsFound(SampleType type, int white) {
        assertShowsTheRoom(MERTENS, Inputs.images(stored(ROOM, type, white)));
        assertShowsTheRoom(MERTENS, files(stored(ROOM, type, white)));
    }

    @ParameterizedTest
    @CsvSource({"UINT16, 900", "UINT16, 3839", "UINT16, 9000", "UINT16, 16384", "UINT16, 15871", "FLOAT32, 100"})
    void anotherIsRefusedUntilItIsGiven(SampleType type, int white) {
        List<Image> frames = stored(ROOM, type, white);
        for (Inputs inputs : List.of(Inputs.images(frames), files(frames))) {
            assertThatThrownBy(() -> MERTENS.fuse(inputs))
                    .hasMessageContaining("reach " + white)
                    .isInstanceOfSatisfying(
                            InvalidInputException.class,
                            refusal -> assertThat(refusal.advice(Caller.COMMAND).orElseThrow())
                                    .contains("--white-level"));
            assertShowsTheRoom(withWhite(white), inputs);
            assertThat(withWhite(type == SampleType.FLOAT32 ? 1 : 65535)
                            .prepare(inputs)
                            .frames()
                            .get(1)
                            .hasSameSamples(frames.get(1)))
                    .isTrue();
        }
    }

    @Test
    void aHotPixelDoesNotHideTheWhite() {
        List<Image> frames = new ArrayList<>(stored(ROOM, SampleType.UINT16, 4095));
        Image lightest = frames.get(2);
        frames.set(
                2,
                Pictures.draw(192, 128, 3, SampleType.UINT16, (c, x, y) -> x + y == 0 ? 1 : lightest.sample(c, x, y)));
        assertShowsTheRoom(MERTENS, files(frames));
    }

    @Test
    void aWhiteLevelThatBurnsOutEveryFrameIsRefused() {
        assertThatThrownBy(() -> withWhite(4095).fuse(files(stored(ROOM, SampleType.UINT16, 65535))))
                .hasMessageContaining("brighter than the white level of 4095");
    }

    @Test
    void theWhiteIsFoundInFramesThatAreReadSmaller() {
        List<Image> large = Pictures.room(2800, 1900, 0.25, 4);
        Pipeline small = Pipeline.standard().align(false).size(300);
        Inputs inputs = files(stored(large, SampleType.UINT16, 16383));
        Image expected = small.reading(ReadOptions.defaults().withWhiteLevel(16383))
                .fuse(inputs)
                .image();
        assertThat(Pictures.psnr(small.fuse(inputs).image(), expected)).isGreaterThan(45);
    }

    @Test
    void darkFramesKeepTheirSamples() {
        List<Image> night = stored(ROOM, SampleType.UINT16, 3000);
        for (List<Image> frames : List.of(
                stored(ROOM, SampleType.UINT16, 20000), List.of(night.get(1)), List.of(night.get(1), night.get(1)))) {
            assertThat(MERTENS.prepare(files(frames)).frames().get(0).hasSameSamples(frames.get(0)))
                    .isTrue();
        }
    }

    @Test
    void floatsALittleBeyondWhiteAreLeftAlone() {
        List<Image> frames = stored(ROOM, SampleType.FLOAT32, 1.3);
        Pipeline.Prepared prepared = MERTENS.prepare(Inputs.images(frames));
        assertThat(prepared.frames()).containsExactlyElementsOf(frames);
        assertThat(prepared.report().warnings()).isEmpty();
    }

    @Test
    void aStackThatIsReadInTurnHasOneWhite() {
        List<Image> stack = FocusStacks.of(ROOM.get(2), 4, 1);
        Pipeline focus = Pipeline.focusStack();
        Image expected =
                focus.fuse(files(stored(stack, SampleType.UINT16, 65535))).image();
        List<Image> twelve = stored(stack, SampleType.UINT16, 4095);
        assertThat(Pictures.psnr(focus.fuse(files(twelve)).image(), expected)).isGreaterThan(40);

        List<Image> dark = stored(stack, SampleType.UINT16, 3000);
        assertThat(focus.fuse(files(dark))
                        .image()
                        .hasSameSamples(focus.reading(ReadOptions.defaults().withWhiteLevel(65535))
                                .fuse(files(dark))
                                .image()))
                .isTrue();

        Inputs clippedLater = files(List.of(dark.get(0), twelve.get(1), twelve.get(2)));
        assertThatThrownBy(() -> focus.fuse(clippedLater)).hasMessageContaining("3000 and another 4095");
    }

    @Test
    void aWhiteLevelBeyondTheSamplesIsRefused() {
        for (Inputs inputs : List.of(Inputs.images(ROOM), files(ROOM))) {
            assertThatThrownBy(() -> withWhite(4095).fuse(inputs))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("end at 255, so the white level cannot be 4095");
        }
    }
}
