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
