package dev.exposurefusion.singleimage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.metrics.Tmqi;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToneMappingTest {
    private static final int WIDTH = 160;
    private static final int HEIGHT = 120;

    private final Fusion standard = ToneMapping.standard();

    /** Texture under light that rises by 12 stops from left to right. */
    private static double scene(int channel, int x, int y) {
        return Math.pow(2, 12.0 * x / WIDTH) * (0.5 + 0.5 * Pictures.noise(channel, x / 2, y / 2));
    }

    private final Image radiance = Pictures.draw(WIDTH, HEIGHT, 3, ToneMappingTest::scene);

    @Test
    void beatsThePapersScoreOnTheMemorialChurch() {
        Image memorial = ImageFiles.read(Shared.path("data/hdr/memorial.hdr"));
        assertThat(Tmqi.score(memorial, standard.fuse(memorial)).quality()).isGreaterThan(0.95);
    }

    @Test
    void showsTextureAtBothEndsThroughAnyMethod() {
        for (String method : List.of("eef", "mertens", "wgif", "expoblend")) {
            Image picture = ToneMapping.through(Fusion.method(method))
                    .sampleType(SampleType.UINT8)
                    .fuse(radiance);
            for (int left : new int[] {0, WIDTH - 22}) {
                double contrast = Pictures.mean(
                        20,
                        HEIGHT,
                        (c, x, y) -> Math.abs(picture.sample(c, left + x, y) - picture.sample(c, left + x + 2, y)));
                assertThat(contrast).as(method).isGreaterThan(0.015);
            }
        }
    }

    @Test
    void theUnitOfRadianceDoesNotMatter() {
        for (double unit : new double[] {0x1p-60, 0x1p-10, 0x1p26}) {
            Image scaled = Pictures.draw(WIDTH, HEIGHT, 3, (c, x, y) -> unit * scene(c, x, y));
            assertThat(Pictures.psnr(standard.fuse(scaled), standard.fuse(radiance)))
                    .as("unit " + unit)
                    .isGreaterThan(60);
        }
    }

    @Test
    void badRadianceSpoilsNothingElse() {
        double[] bad = {0, -3, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e-40};
        Image spoilt =
                Pictures.draw(WIDTH, HEIGHT, 3, (c, x, y) -> y == 2 && x % 28 == 0 ? bad[x / 28] : scene(c, x, y));
        Image result = standard.fuse(spoilt);
        assertThat(Pictures.mean(WIDTH, HEIGHT, result::sample)).isBetween(0.2, 0.8);
        assertThat(Pictures.psnr(
                        result.crop(0, 20, WIDTH, 100), standard.fuse(radiance).crop(0, 20, WIDTH, 100)))
                .isGreaterThan(40);
    }

    @Test
    void aMapWithNoLightIsBlack() {
        for (double value : new double[] {0, -1, Double.NaN}) {
            Image picture = standard.fuse(Pictures.draw(8, 8, 3, (c, x, y) -> value));
            assertThat(Pictures.mean(8, 8, picture::sample)).isBetween(0.0, 0.5 / 255);
        }
    }

    @Test
    void anUnlitBorderIsBlack() {
        Image picture = standard.fuse(Pictures.draw(WIDTH, HEIGHT, 3, (c, x, y) -> y < 30 ? 0 : scene(c, x, y)));
        assertThat(Pictures.mean(WIDTH, 30, picture::sample)).isBetween(0.0, 0.5 / 255);
        assertThat(Pictures.mean(WIDTH, 90, (c, x, y) -> picture.sample(c, x, y + 30)))
                .isBetween(0.3, 0.7);
    }

    @Test
    void aSmallerStepSimulatesMoreFrames() {
        Fusion plain = ToneMapping.through(Fusion.method("mertens"));
        assertThat(plain.weights(List.of(radiance))).hasSize(7);
        assertThat(plain.with("step", 1).weights(List.of(radiance))).hasSize(12);
    }

    @Test
    void aBracketIsRefused() {
        assertThatThrownBy(() -> standard.fuse(radiance, radiance))
                .hasMessageContaining("tone mapping takes one picture");
    }
}
