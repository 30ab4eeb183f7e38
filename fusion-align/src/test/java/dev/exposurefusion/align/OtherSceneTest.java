package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherSceneTest {
    private static final Scene SCENE = Scene.textured(1);
    private static final Scene OTHER = Scene.textured(50);

    private static void assertFused(Image... frames) {
        assertThat(BracketFusion.standard().fuse(List.of(frames)).width()).isEqualTo(frames[0].width());
    }

    @ParameterizedTest
    @CsvSource({"0, -5", "1, 0", "3, 0", "2, 1.5"})
    void theOddFrameIsNamedEvenIfItIsTheBestExposed(int place, double stops) {
        List<Image> frames = new ArrayList<>(List.of(SCENE.shoot(-4), SCENE.shoot(-2.5), SCENE.shoot(2.5)));
        frames.add(place, OTHER.shoot(stops));
        for (Fusion method : List.of(Fusion.standard(), Fusion.method("mertens"))) {
            assertThatThrownBy(() -> BracketFusion.of(method).fuse(frames))
                    .hasMessageStartingWith("frame " + (place + 1) + " shows a different scene")
                    .isInstanceOfSatisfying(InvalidInputException.class, refusal -> {
                        assertThat(refusal.frame()).hasValue(place);
                        assertThat(refusal.advice(Caller.COMMAND).orElseThrow()).contains("--no-align");
                    });
        }
    }

    @Test
    void ofTwoFramesBothAreNamed() {
        assertThatThrownBy(() -> BracketFusion.standard().fuse(List.of(SCENE.shoot(-1), OTHER.shoot(1))))
                .hasMessageContainingAll("frame 1", "frame 2");
    }

    @Test
    void aDarkFrameWithoutDetailIsJudgedByTheOrderOfItsTones() {
        Scene litFromTheLeft = (c, x, y) -> Math.exp(-x / 60) * Math.pow(SCENE.radiance(c, x, y), 0.3);
        Image bright = litFromTheLeft.shoot(1);
        int width = bright.width();

        assertFused(bright, Pictures.draw(width, bright.height(), 3, (c, x, y) -> 0.1 * (width - x) / width));
        assertThatThrownBy(() ->
                        assertFused(bright, Pictures.draw(width, bright.height(), 3, (c, x, y) -> 0.1 * x / width)))
                .hasMessageContaining("different scene");
    }

    @ParameterizedTest
    @ValueSource(doubles = {6, 9, 14})
    void framesManyStopsApartAreOneScene(double stops) {
        assertFused(SCENE.shoot(-stops / 2), SCENE.shoot(stops / 2));
    }

    @Test
    void soIsOneThatAFlashLights() {
        Scene lit = (c, x, y) ->
                SCENE.radiance(c, x, y) * (0.05 + 8 * Math.exp(-Math.pow(Math.hypot(x - 150, y - 160) / 70, 2)));
        assertFused(SCENE.shoot(0), lit.shoot(0));
    }

    @Test
    void soIsOneOfWhichTwoThirdsMoved() {
        Scene crowded = (c, x, y) -> (y < 80 ? SCENE : OTHER).radiance(c, x, y);
        assertFused(SCENE.shoot(-1), crowded.shoot(1));
    }

    @Test
    void soAreWavesUnderTheSameLight() {
        Scene before = (c, x, y) -> Math.exp(-y / 60) * Math.pow(SCENE.radiance(c, 4 * x, 4 * y), 0.3);
        Scene after = (c, x, y) -> Math.exp(-y / 60) * Math.pow(OTHER.radiance(c, 4 * x, 4 * y), 0.3);
        assertFused(before.shoot(-1), after.shoot(1));
    }

    @Test
    void noiseIsNoScene() {
        assertFused(
                Pictures.draw(96, 64, 3, (c, x, y) -> 0.2 + 0.2 * Pictures.noise(0, x, y)),
                Pictures.draw(96, 64, 3, (c, x, y) -> 0.6 + 0.2 * Pictures.noise(1, x, y)));
    }
}
