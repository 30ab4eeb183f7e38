package dev.exposurefusion.singleimage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnhancementTest {
    private static final int SIDE = 64;

    private final Fusion sef = Fusion.method("sef");
    private final Fusion brighten = Fusion.method("brighten");

    /** A dark subject below a strip of bright sky. */
    private final Image backlit = Pictures.draw(
            SIDE, SIDE, 3, (c, x, y) -> (y < 12 ? 0.9 : 0.12) * (0.5 + 0.5 * Pictures.noise(c, x / 2, y / 2)));

    @Test
    void matchesTheExpectedPictures() {
        for (Fusion method : List.of(sef, brighten)) {
            Image result = method.sampleType(SampleType.UINT16).fuse(ImageFiles.read(Shared.path("data/small/2.png")));
            assertThat(Pictures.psnr(result, ImageFiles.read(Shared.path("expected/small-" + method.name() + ".png"))))
                    .as(method.name())
                    .isGreaterThan(50);
        }
    }

    @Test
    void sefKeepsHueAndSaturation() {
        Image result = sef.with("stretch", false).fuse(backlit);
        for (int i = 0; i < SIDE * SIDE; i++) {
            int x = i % SIDE;
            int y = i / SIDE;
            float gain = result.sample(1, x, y) / backlit.sample(1, x, y);
            assertThat(gain).isPositive();
            assertThat(result.sample(0, x, y)).isCloseTo(gain * backlit.sample(0, x, y), within(1e-5f));
            assertThat(result.sample(2, x, y)).isCloseTo(gain * backlit.sample(2, x, y), within(1e-5f));
        }
    }

    @Test
    void bothLiftTheShadows() {
        assertThat(shadows(sef.with("stretch", false).fuse(backlit))).isGreaterThan(2 * shadows(backlit));
        assertThat(shadows(brighten.fuse(backlit))).isGreaterThan(2 * shadows(backlit));
    }

    @Test
    void enhanceLiftsTheGroundAndLeavesABlackSkyBlack() {
        Image night = Pictures.draw(
                256,
                192,
                3,
                SampleType.UINT8,
                (c, x, y) -> y < 96 ? 2 * Pictures.noise(c, x, y) / 255 : 0.08 + 0.1 * Pictures.noise(0, x / 6, y / 6));

        Image result = Fusion.method("enhance").fuse(night);

        assertThat(Pictures.mean(256, 80, result::sample)).isLessThan(8 / 255.0);
        assertThat(Pictures.mean(256, 80, (c, x, y) -> result.sample(c, x, y + 112)))
                .isGreaterThan(0.26);
    }

    @Test
    void enhanceDoesNotTurnTheStepsOfASkyIntoBands() {
        Image dusk = Pictures.draw(256, 192, 3, SampleType.UINT8, (c, x, y) -> (12 + 4 * c + y / 8) / 255.0);

        Image result = Fusion.method("enhance").fuse(dusk);

        assertThat(result.sample(1, 128, 96)).isGreaterThan(2 * dusk.sample(1, 128, 96));
        for (int y = 1; y < 192; y++) {
            assertThat(result.sample(1, 128, y) - result.sample(1, 128, y - 1)).isLessThan(2.5f / 255);
        }
    }

    @Test
    void enhanceLiftsLessColourNoiseThanTone() {
        Image noisy = Pictures.draw(
                256, 192, 3, SampleType.UINT8, (c, x, y) -> (20 + 8 * Pictures.noise(c, x / 2, y / 2)) / 255);

        Image result = Fusion.method("enhance").fuse(noisy);

        assertThat(Pictures.mean(256, 192, result::sample)).isGreaterThan(3 * 24 / 255.0);
        assertThat(colourNoise(result)).isLessThan(2 * colourNoise(noisy));
    }

    @Test
    void enhanceTakesTheLooksControls() {
        Fusion enhance = Fusion.method("enhance");

        assertThat(shadows(enhance.with("brightness", "auto+1").fuse(backlit)))
                .isGreaterThan(1.1 * shadows(enhance.fuse(backlit)));
    }

    private static double colourNoise(Image image) {
        return Pictures.mean(256, 192, (c, x, y) -> Math.abs(image.sample(0, x, y) - image.sample(2, x, y)));
    }

    @Test
    void aDarkPictureGivesFiveExposuresAtAlphaEight() {
        assertThat(sef.with("alpha", 8).weights(List.of(backlit))).hasSize(5);
    }

    @Test
    void whatIsMaskedOutDoesNotCount() {
        Image mask = Pictures.draw(SIDE, SIDE, 1, (c, x, y) -> y < 12 ? 1 : 0);
        Image white = Pictures.draw(SIDE, SIDE, 3, (c, x, y) -> y < 12 ? backlit.sample(c, x, y) : 1);
        for (Fusion method : List.of(sef, brighten, ToneMapping.standard())) {
            assertThat(method.fuse(white.withMask(mask)).hasSameSamples(method.fuse(backlit.withMask(mask))))
                    .isTrue();
        }
    }

    @Test
    void severalPicturesAreRefused() {
        for (Fusion method : List.of(sef, brighten)) {
            assertThatThrownBy(() -> method.fuse(backlit, backlit))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(method.name(), "takes one picture, but 2 were given");
        }
    }

    @Test
    void offersItsParameters() {
        assertThat(sef).hasToString("sef alpha=6 beta=0.5 levels=standard stretch=true black=1 white=1");
        assertThat(brighten)
                .hasToString("brighten levels=standard-2 radius=4 lambda=0.0009765625 stretch=false black=1 white=1");
    }

    private static double shadows(Image image) {
        return Pictures.mean(SIDE, SIDE / 2, (c, x, y) -> image.sample(c, x, y + SIDE / 2));
    }
}
