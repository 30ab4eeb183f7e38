package dev.exposurefusion.hdr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.fixtures.Camera;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainMapsTest {
    /** A textured room with a window 20 times as bright, and a lamp 300 times. */
    private static final Image SCENE = Pictures.draw(
            300,
            200,
            3,
            (c, x, y) -> (x / 60 == 1 && y / 60 == 1 ? 20 : x / 30 == 7 && y / 30 == 2 ? 300 : 1)
                    * (1 + 0.2 * Math.sin(x / 3.0) * Math.sin(y / 4.0)));

    private static final double[] STOPS = {-7, -4, 0};
    private static final List<Image> FRAMES = Camera.photograph(SCENE, STOPS);
    private static final Image PICTURE =
            Fusion.standard().with("look", "neutral").fuse(FRAMES);

    private static double light(Image map, double headroom, int left, int top) {
        return Pictures.mean(
                20,
                20,
                (c, x, y) -> LinearLight.curve(Metadata.none()).applyAsDouble(PICTURE.sample(c, left + x, top + y))
                        * Math.pow(2, headroom * map.sample(0, left + x, top + y)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 3})
    void theRoomStaysAndTheLightsGetBackTheirOrder(double headroom) {
        Image map = GainMaps.of(PICTURE, Merger.standard().stops(STOPS).merge(FRAMES), headroom, Execution.standard());

        // Right up to the window's edge, so there is no halo.
        assertThat(Pictures.samples(map.crop(0, 0, 60, 200)).getMax()).isZero();
        assertThat(Pictures.samples(map.crop(120, 0, 90, 200)).getMax()).isZero();
        assertThat(light(map, headroom, 80, 80) / light(map, headroom, 20, 80)).isBetween(15.0, 22.0);
        assertThat(light(map, headroom, 215, 65))
                .isBetween(
                        Math.max(1.3 * light(map, headroom, 80, 80), Math.pow(2, headroom - 1)), Math.pow(2, headroom));
        // Neither the window's texture nor its noise is in the map.
        assertThat(headroom * Pictures.texture(map.crop(70, 70, 40, 40))).isLessThan(0.02);
    }

    @Test
    void aSceneThatThePictureHoldsGetsNoGain() {
        Image picture = Pictures.draw(64, 64, 3, (c, x, y) -> 0.2 + x / 100.0);

        assertThat(Pictures.samples(GainMaps.of(
                                picture, Merger.standard().merge(List.of(picture)), 3, Execution.standard()))
                        .getMax())
                .isZero();
    }
}
