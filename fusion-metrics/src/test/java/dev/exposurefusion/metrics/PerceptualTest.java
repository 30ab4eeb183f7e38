package dev.exposurefusion.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PerceptualTest {
    private final Fusion perceptual = Fusion.method("perceptual");

    private static Image frame(double level) {
        return Pictures.draw(48, 40, 3, (c, x, y) -> level * (0.9 + 0.2 * Pictures.noise(c, x, y)));
    }

    @Test
    void matchesTheExpectedPicture() {
        Image fused = perceptual.sampleType(SampleType.UINT16).fuse(ImageFiles.readAll(Shared.files("data/small")));
        assertThat(Pictures.psnr(fused, ImageFiles.read(Shared.path("expected/small-perceptual.png"))))
                .isGreaterThan(50);
    }

    @Test
    void cielabHasThePublishedValuesAndComesBack() {
        Image colours = Pictures.draw(
                64, 64, 3, (c, x, y) -> x + y == 0 ? (c == 0 ? 1 : 0) : Math.pow(Pictures.noise(c, x, y), 3));
        Remapping lab = Plugins.standard()
                .find(Remapper.class, "cielab")
                .remap(List.of(Frame.of(0, "colours", Raster.of(colours))), null);
        Engine engine = Execution.standard().newEngine();
        Image samples = engine.render(lab.frames().get(0).samples(), SampleType.FLOAT32);
        assertThat(100 * samples.sample(0, 0, 0)).isCloseTo(53.24f, within(0.01f));
        assertThat(255 * samples.sample(1, 0, 0) - 128).isCloseTo(80.09f, within(0.01f));
        assertThat(255 * samples.sample(2, 0, 0) - 128).isCloseTo(67.20f, within(0.01f));
        Image back = engine.render(lab.restore().apply(Raster.of(samples)), SampleType.FLOAT32);
        assertThat(Pictures.psnr(back, colours)).isGreaterThan(100);
    }

    @Test
    void dropsBrightFramesUnlessTheRestAreFarTooDark() {
        assertThat(used(perceptual, 0.2, 0.45, 0.6, 0.8)).containsExactly(true, true, false, false);
        assertThat(used(perceptual, 0.8, 0.1, 0.6)).containsExactly(false, true, true);
        assertThat(used(perceptual, 0.8, 0.7)).containsExactly(false, true);
        assertThat(used(perceptual.with("threshold", 1), 0.45, 0.8)).containsExactly(true, true);
    }

    @Test
    void aHoleInTheOnlyKeptFrameKeepsItsTone() {
        Image mask = Pictures.draw(48, 40, 1, (c, x, y) -> x < 40 ? 1 : 0);
        Image whole = frame(0.45);
        Image holed = Pictures.draw(48, 40, 3, (c, x, y) -> x < 40 ? whole.sample(c, x, y) : 0);
        assertThat(Pictures.psnr(perceptual.fuse(holed.withMask(mask), frame(0.7)), whole))
                .isGreaterThan(35);
    }

    @Test
    void greyGivesWhatTheSamePictureInRgbGives() {
        for (Fusion method : List.of(perceptual, Fusion.method("expoblend"))) {
            Image grey = method.fuse(greyBracket(1));
            Image asRgb = Pictures.draw(grey.width(), grey.height(), 3, (c, x, y) -> grey.sample(0, x, y));
            assertThat(Pictures.psnr(asRgb, method.fuse(greyBracket(3)))).isGreaterThan(120);
        }
    }

    @Test
    void offersItsParameters() {
        assertThat(perceptual).hasToString("perceptual threshold=0.5 levels=standard stretch=false black=1 white=1");
    }

    private static List<Image> greyBracket(int channels) {
        return Stream.of(0.3, 0.9)
                .map(gain -> Pictures.draw(33, 21, channels, (c, x, y) -> gain * Pictures.noise(1, x, y)))
                .toList();
    }

    private static List<Boolean> used(Fusion fusion, double... levels) {
        List<Image> frames =
                Arrays.stream(levels).mapToObj(PerceptualTest::frame).toList();
        return fusion.weights(frames).stream()
                .map(map -> Pictures.mean(48, 40, (c, x, y) -> map.sample(0, x, y)) > 0)
                .toList();
    }
}
