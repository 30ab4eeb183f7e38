package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructureControlsTest {
    private static final Fusion STRUCTURE = Fusion.standard().with("look", "neutral");
    private static final Fusion BALANCED = STRUCTURE.with("highlights", -1).with("shadows", 1);

    @ParameterizedTest
    @ValueSource(ints = {300, 1200})
    void highlightsMoveTheViewAndShadowsTheRoom(int width) {
        List<Image> frames = Pictures.room(width, width * 2 / 3, 0.2, 0.6, 2);
        Image neutral = STRUCTURE.fuse(frames);
        for (int sign : new int[] {-1, 1}) {
            Image highlights = STRUCTURE.with("highlights", sign).fuse(frames);
            Image shadows = STRUCTURE.with("shadows", sign).fuse(frames);
            double ofView = sign * (level(highlights, 0.45) - level(neutral, 0.45));
            double ofRoom = sign * (level(shadows, 0.05) - level(neutral, 0.05));
            double roomToMove = sign > 0 ? 1 - level(neutral, 0.45) : level(neutral, 0.45);
            assertThat(ofView).isGreaterThan(0.1 * roomToMove);
            assertThat(level(highlights, 0.05)).isCloseTo(level(neutral, 0.05), within(0.03));
            assertThat(ofRoom).isGreaterThan(0.04);
            assertThat(level(shadows, 0.45)).isCloseTo(level(neutral, 0.45), within(0.03));
        }
        assertThat(Pictures.largestDifference(STRUCTURE.with("shadows", 0.001).fuse(frames), neutral))
                .isLessThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1200})
    void theControlsLeaveNoHaloAndKeepTexture(int width) {
        List<Image> frames = Pictures.room(width, width * 2 / 3, 0.2, 1, 6);
        Image neutral = STRUCTURE.fuse(frames);
        Image balanced = BALANCED.fuse(frames);
        DoubleUnaryOperator change = at -> level(balanced, at) - level(neutral, at);
        // The window's edge is at a third. Each side must change as much beside it as far from it.
        assertThat(change.applyAsDouble(0.29)).isCloseTo(change.applyAsDouble(0.15), within(0.03));
        assertThat(change.applyAsDouble(0.35)).isCloseTo(change.applyAsDouble(0.48), within(0.03));
        assertThat(Pictures.texture(balanced)).isGreaterThan(0.9 * Pictures.texture(neutral));
    }

    @Test
    void aLiftedDoorDoesNotGlowBesideTheView() {
        List<Image> frames = Pictures.bracket(1200, 800, (c, x, y) -> x < 601 ? 0.004 : 0.6, 0.5, 2, 8);
        Image neutral = STRUCTURE.fuse(frames);
        Image lifted = STRUCTURE.with("shadows", 1).fuse(frames);
        IntToDoubleFunction lift = x -> lifted.sample(1, x, 400) - neutral.sample(1, x, 400);

        assertThat(lift.applyAsDouble(570)).isGreaterThan(0.1);
        for (int x = 580; x < 599; x++) {
            assertThat(lift.applyAsDouble(x)).as("at %d", x).isCloseTo(lift.applyAsDouble(570), within(0.01));
        }
    }

    @Test
    void temperatureAndTintShiftTheColourAndNotTheLuma() {
        // One coloured corner, since a bracket with no colour stays grey.
        List<Image> grey = Pictures.bracket(
                90, 60, (c, x, y) -> 0.1 + 0.02 * Math.sin(x + y) + (x + y < 3 ? 0.02 * c : 0), 0.5, 2);
        double luma = Pictures.meanLuma(STRUCTURE.fuse(grey));
        for (int sign : new int[] {-1, 1}) {
            Image warmed = STRUCTURE.with("temperature", sign).fuse(grey);
            Image tinted = STRUCTURE.with("tint", sign).fuse(grey);

            assertThat(sign * (warmed.sample(0, 45, 30) - warmed.sample(2, 45, 30)))
                    .isGreaterThan(0.1f);
            assertThat(sign * (tinted.sample(0, 45, 30) - tinted.sample(1, 45, 30)))
                    .isGreaterThan(0.03f);
            assertThat(tinted.sample(0, 45, 30)).isEqualTo(tinted.sample(2, 45, 30));
            assertThat(List.of(warmed, tinted))
                    .allSatisfy(
                            picture -> assertThat(Pictures.meanLuma(picture)).isCloseTo(luma, within(0.005)));
        }
    }

    @Test
    void blacksAndWhitesEachMoveTheirOwnEnd() {
        Image ramp = Pictures.draw(101, 8, 1, SampleType.UINT16, (c, x, y) -> x / 100.0);
        for (int sign : new int[] {-1, 1}) {
            Image blacks = STRUCTURE.with("blacks", sign * 0.5).fuse(ramp);
            Image whites = STRUCTURE.with("whites", sign * 0.5).fuse(ramp);

            assertThat(sign * (blacks.sample(0, 15, 4) - 0.15)).isGreaterThan(0.05);
            assertThat(blacks.sample(0, 95, 4)).isCloseTo(0.95f, within(0.015f));
            assertThat(sign * (whites.sample(0, 85, 4) - 0.85)).isGreaterThan(0.05);
            assertThat(whites.sample(0, 5, 4)).isCloseTo(0.05f, within(0.015f));
        }
    }

    @Test
    void aWhiteViewComesDownToTheDarkestFrameOnlyAtFullStrengthAndBlackStaysBlack() {
        Pictures.Paint light = (c, x, y) ->
                x < 40 ? 0 : Math.abs(x - 150) < 40 && Math.abs(y - 100) < 30 ? 2 : 0.05 + 0.01 * Math.sin(x + y);
        List<Image> frames = Pictures.bracket(300, 200, light, 0.3, 1, 4);
        Image balanced = BALANCED.fuse(frames);
        assertThat(STRUCTURE.with("highlights", -0.4).fuse(frames).sample(1, 150, 100))
                .isGreaterThan(0.85f);
        assertThat(balanced.sample(1, 150, 100)).isCloseTo(frames.get(0).sample(1, 150, 100), within(0.03f));
        assertThat(balanced.sample(1, 10, 100))
                .isLessThan(STRUCTURE.fuse(frames).sample(1, 10, 100) + 0.05f);
    }

    /** Returns the mean of a narrow strip at mid height, from this share of the width on. */
    private static double level(Image image, double at) {
        return Pictures.meanLuma(
                image.crop((int) (at * image.width()), image.height() * 2 / 5, image.width() / 40, image.height() / 5));
    }
}
