package dev.exposurefusion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.fixtures.Spoiling;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.metrics.LostDetail;
import dev.exposurefusion.metrics.MefSsim;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default method promises on real photographs. */
class DefaultQualityTest {
    /** MEF-SSIM cannot judge brightness, so it holds only the look that sets none. */
    private static final Fusion NEUTRAL = Fusion.standard().with("look", "neutral");

    @Test
    void theStandardScenesScoreAboveEveryPublishedMethod() throws IOException {
        List<Double> similarity = new ArrayList<>();
        List<Double> lost = new ArrayList<>();
        try (Stream<Path> scenes = Files.list(Shared.path("data/brackets"))) {
            scenes.map(scene -> ImageFiles.readAll(ImageFiles.list(scene))).forEach(frames -> {
                Image fused = NEUTRAL.fuse(frames);
                similarity.add(MefSsim.score(frames, fused));
                lost.add(LostDetail.score(frames, fused));
            });
        }
        assertThat(similarity).hasSize(24).allMatch(score -> score >= 0.970);
        assertThat(similarity.stream().mapToDouble(score -> score).average().orElseThrow())
                .isGreaterThanOrEqualTo(0.987);
        assertThat(lost.stream().mapToDouble(share -> share).average().orElseThrow())
                .isLessThanOrEqualTo(0.0015);
    }

    @ParameterizedTest
    @CsvSource({"SAME,0.991", "NOISE,0.986", "AUTO_ISO,0.986", "HOT_PIXELS,0.991", "MOVERS,0.988", "PARALLAX,0.988"})
    void spoiledBracketsScoreAgainstTheTruth(Spoiling kind, double least) {
        double mean = Spoiling.stillScenes().stream()
                .mapToDouble(scene -> {
                    List<Image> clean = Spoiling.three(ImageFiles.readAll(Shared.files("data/brackets/" + scene)));
                    Image fused = Pipeline.standard()
                            .method(NEUTRAL)
                            .reference(1)
                            .fuse(Inputs.images(kind.spoil(clean, 1)))
                            .image();
                    return MefSsim.score(kind.truth(clean, 1), fused);
                })
                .average()
                .orElseThrow();
        assertThat(mean).isGreaterThan(least);
    }

    @Test
    void theHorseIsTakenFromTheFrameThatHoldsTheWallBehindIt() {
        Report report = Pipeline.standard()
                .prepare(Inputs.files(Shared.files("data/moving/horse")))
                .report();
        assertThat(report.reference()).isEqualTo(1);
        assertThat(report.frames().get(2).replaced()).isBetween(0.1, 0.35);
    }

    @ParameterizedTest
    @CsvSource({
        "night-hall,0,0.2",
        "neon,0,0.2",
        "desert,0,0.1",
        "pantry,0.7,1",
        "face,0.7,1",
        "living-room,0.7,1",
        "school,0.7,1"
    })
    void shadowsAreLiftedAgainstTheLightButNotAtNightNorInEvenSunlight(String scene, double least, double most) {
        Report report = Pipeline.standard()
                .align(false)
                .fuse(Inputs.files(Shared.files("data/looks/" + scene)))
                .report();

        assertThat((Double) report.parameters().get("shadows")).isBetween(least, most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"looks/pantry", "looks/school", "camera/window-handheld-rotated-8mp"})
    void aPreviewIsMeteredAsTheFullSizeIs(String scene) {
        List<Image> frames = ImageFiles.readAll(Shared.files("data/" + scene));
        Pipeline pipeline = Pipeline.standard().align(false);
        Map<String, Object> full = pipeline.fuse(Inputs.images(frames)).report().parameters();

        Map<String, Object> preview = pipeline.fuse(Inputs.images(
                        frames.stream().map(frame -> blockMeans(frame, 2)).toList()))
                .report()
                .parameters();

        for (String control : List.of("shadows", "highlights", "brightness", "blacks", "whites", "neutralise")) {
            assertThat((Double) preview.get(control)).as(control).isCloseTo((Double) full.get(control), within(0.05));
        }
    }

    @Test
    void aRealSkyIsCleanerThanInAnyFrame() {
        List<Image> frames = ImageFiles.readAll(Shared.files("data/camera/dusk-noisy"));
        double cleanest = frames.stream()
                .mapToDouble(frame -> Pictures.texture(frame.crop(0, 0, 1600, 400)))
                .min()
                .orElseThrow();
        assertThat(Pictures.texture(Fusion.standard().fuse(frames).crop(0, 0, 1600, 400)))
                .isLessThan(0.8 * cleanest);
    }

    @Test
    void aCameraBracketBeatsMertensAndItsPreviewPredictsIt() {
        List<Image> frames = ImageFiles.readAll(ImageFiles.list(Shared.path("data/camera/night-18mp")));
        Image fused = Fusion.standard().fuse(frames);
        Image mertens = Fusion.method("mertens").fuse(frames);
        assertThat(MefSsim.score(frames, NEUTRAL.fuse(frames))).isGreaterThan(MefSsim.score(frames, mertens));
        assertThat(LostDetail.score(frames, fused)).isLessThan(LostDetail.score(frames, mertens) / 2);
        Image preview = Fusion.standard()
                .fuse(frames.stream().map(frame -> blockMeans(frame, 4)).toList());
        assertThat(Pictures.psnr(preview, blockMeans(fused, 4))).isGreaterThan(30);
    }

    private static Image blockMeans(Image image, int factor) {
        return Execution.standard()
                .newEngine()
                .render(Filters.shrink(Raster.of(image), factor), SampleType.UINT8)
                .withMetadata(image.metadata());
    }
}
