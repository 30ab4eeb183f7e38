package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What counts as movement, and which frame it is taken from. */
class MovementTest {
    private static final Scene SCENE = Scene.textured(1);
    private static final Deghoster ON_FIRST = Deghoster.standard().reference(0);
    private static final List<Transform> ALIGNED = Collections.nCopies(3, Transform.identity());

    @ParameterizedTest
    @EnumSource(names = {"NOISE", "AUTO_ISO", "HOT_PIXELS"})
    void noiseAndHotPixelsAreNotMovement(Spoiling kind) {
        for (int stops : new int[] {0, -6}) {
            List<Image> frames =
                    kind.spoil(List.of(SCENE.shoot(stops - 2), SCENE.shoot(stops), SCENE.shoot(stops + 2)), 1);
            assertThat(Deghoster.standard().reference(1).deghost(frames)).containsExactlyElementsOf(frames);
        }
    }

    @Test
    void aFlickeringLampIsNotMovement() {
        Scene flared = (c, x, y) ->
                SCENE.radiance(c, x, y) * (1 + 1.5 * Math.exp(-Math.pow(Math.hypot(x - 200, y - 120) / 45, 2)));
        List<Image> frames = List.of(SCENE.shoot(-1), flared.shoot(-2));
        assertThat(ON_FIRST.deghost(frames)).containsExactlyElementsOf(frames);
    }

    @Test
    void itSaysWhereAndHowMuchItReplaced() {
        List<Image> frames = new ArrayList<>(
                List.of(SCENE.shoot(0), SCENE.withDisc(90, 60, 30).shoot(-1), SCENE.shoot(1)));
        Movement movement = ON_FIRST.deghostInPlace(frames);
        double disc = Math.PI * 30 * 30 / (Scene.WIDTH * Scene.HEIGHT);
        assertThat(movement.replaced(1)).isBetween(0.9 * disc, 2 * disc);
        assertThat(List.of(movement.replaced(0), movement.replaced(2))).containsOnly(0.0);
        Image map = movement.map();
        assertThat(map.sample(0, map.width() / 4, map.height() / 4)).isEqualTo(1);
        assertThat(map.sample(0, map.width() / 2, map.height() / 2)).isZero();
    }

    @Test
    void aRepairTakesTheLightOfItsSurroundings() {
        UnaryOperator<Scene> vignetted = scene -> (c, x, y) -> scene.radiance(c, x, y) * (0.9 + 0.2 * x / Scene.WIDTH);
        List<Image> frames = List.of(
                SCENE.shoot(-1), vignetted.apply(SCENE.withDisc(320, 120, 20)).shoot(-2));
        Image truth = vignetted.apply(SCENE).shoot(-2).crop(305, 105, 30, 30);
        assertThat(Pictures.meanLuma(ON_FIRST.deghost(frames).get(1).crop(305, 105, 30, 30)))
                .isCloseTo(Pictures.meanLuma(truth), withinPercentage(1.5));
    }

    /** A wall that is white from -2 stops up fills the left, and a pale thing reaches over its edge. */
    private static Scene withMuzzle(double centreY) {
        return (c, x, y) -> Math.hypot((x - 150) / 2, y - centreY) < 22
                ? 1.3 + 0.2 * Math.sin(x)
                : x < 150 ? 4.5 - 0.5 * c : SCENE.radiance(c, x, y) / 4;
    }

    @Test
    void noGhostFloatsOverWhatTheReferenceClips() {
        List<Image> frames = List.of(
                withMuzzle(-99).shoot(0),
                withMuzzle(100).shoot(-2.5),
                withMuzzle(115).shoot(-4));
        List<Image> clean = ON_FIRST.deghost(frames);
        for (int i = 1; i < 3; i++) {
            Image wall = withMuzzle(-99).shoot(i == 1 ? -2.5 : -4);
            assertThat(Pictures.psnr(clean.get(i).crop(100, 70, 44, 75), wall.crop(100, 70, 44, 75)))
                    .isGreaterThan(32);
        }
    }

    @Test
    void norDoesOneThatIsLighterThanTheWall() {
        DoubleFunction<Scene> sunlit = centreY -> (c, x, y) -> x < 140 && Math.hypot((x - 150) / 2, y - centreY) < 22
                ? 9
                : withMuzzle(centreY).radiance(c, x, y);
        List<Image> frames = List.of(
                sunlit.apply(-99).shoot(0),
                sunlit.apply(100).shoot(-3.5),
                sunlit.apply(115).shoot(-5));
        assertThat(Pictures.psnr(
                        ON_FIRST.deghost(frames).get(1).crop(100, 70, 44, 75),
                        sunlit.apply(-99).shoot(-3.5).crop(100, 70, 44, 75)))
                .isGreaterThan(32);
    }

    @Test
    void theReferenceHoldsWhatMovesAndWhatLiesBehindIt() {
        List<Image> still = DoubleStream.of(-6, -2.5, 1)
                .mapToObj(stops -> withMuzzle(100).shoot(stops))
                .toList();
        assertThat(Deghoster.standard().bestReference(still, ALIGNED)).isEqualTo(Brackets.bestExposed(still));

        Scene dim = (c, x, y) -> SCENE.radiance(c, x, y) / 4;
        List<Image> moving = IntStream.range(0, 3)
                .mapToObj(i -> {
                    Scene visited = (c, x, y) -> Math.hypot(x - 100 - 60 * i, y - 120) < 25
                            ? 1.5 + 0.4 * Math.sin(x)
                            : dim.radiance(c, x, y);
                    return visited.shoot(3.5 * i - 5);
                })
                .toList();
        assertThat(Brackets.bestExposed(moving)).isEqualTo(2);
        assertThat(Deghoster.standard().bestReference(moving, ALIGNED)).isEqualTo(1);
    }

    @Test
    void aFrameThatTheHandBlurredIsNeverTheReferenceAndSoftensNothing() {
        Scene tiles = (c, x, y) -> 0.02 + 0.3 * Pictures.noise(c / 3, (int) (x + 99) / 13, (int) (y + 99) / 13);
        Scene shaken = (c, x, y) -> IntStream.rangeClosed(-3, 3)
                .mapToDouble(i -> tiles.radiance(c, x + i, y))
                .average()
                .orElseThrow();
        List<Image> sharp = List.of(tiles.shoot(-3), tiles.shoot(-1), tiles.shoot(1));
        List<Image> frames = List.of(sharp.get(0), sharp.get(1), shaken.shoot(1));
        assertThat(Brackets.bestExposed(frames)).isEqualTo(2);
        assertThat(Deghoster.standard().bestReference(frames, ALIGNED)).isEqualTo(1);

        List<Image> clean = Deghoster.standard().reference(1).deghost(frames);
        assertThat(Pictures.psnr(clean.get(2), sharp.get(2)))
                .isGreaterThan(Pictures.psnr(frames.get(2), sharp.get(2)) + 10);
        double crisp = steepness(Fusion.standard().fuse(sharp));
        assertThat(steepness(Fusion.standard().fuse(frames))).isLessThan(0.8 * crisp);
        assertThat(steepness(Fusion.standard().fuse(clean))).isCloseTo(crisp, withinPercentage(10));
    }

    @Test
    void glareIsNotBlur() {
        Scene railings = (c, x, y) -> Math.floorMod((int) x / 20 + (int) y / 20, 2) == 0 ? 2 : 0.02;
        Scene glaring = (c, x, y) -> 0.8 * railings.radiance(c, x, y)
                + 0.2
                        * IntStream.rangeClosed(-3, 3)
                                .mapToDouble(i -> railings.radiance(c, x + i + 20, y))
                                .map(light -> 2.02 - light)
                                .average()
                                .orElseThrow();
        List<Image> frames = List.of(railings.shoot(-2), glaring.shoot(1.5));
        assertThat(ON_FIRST.deghost(frames)).containsExactlyElementsOf(frames);
    }

    @Test
    void aThingIsNotTakenFromAFrameInWhichItIsBlack() {
        List<Image> frames = IntStream.range(0, 3)
                .mapToObj(i -> {
                    // A dark figure crosses a window, which the middle frame begins to clip.
                    Scene backlit = (c, x, y) -> Math.hypot(x - 100 - 70 * i, y - 120) < 30
                            ? 0.1 * SCENE.radiance(c, x - 70 * i, y)
                            : 2.5 * SCENE.radiance(c, x, y);
                    return backlit.shoot(3 * i - 3);
                })
                .toList();
        assertThat(Deghoster.standard().bestReference(frames, ALIGNED)).isEqualTo(1);
    }

    @Test
    void aTransparentFrameIsNeverTheReference() {
        Image half = Pictures.draw(Scene.WIDTH, Scene.HEIGHT, 1, (c, x, y) -> x < 250 ? 1 : 0);
        List<Image> frames = List.of(SCENE.shoot(-6), SCENE.shoot(0).withMask(half), SCENE.shoot(4));
        assertThat(Brackets.bestExposed(frames)).isEqualTo(1);
        assertThat(Deghoster.standard().bestReference(frames, ALIGNED)).isNotEqualTo(1);
    }

    @Test
    void aPredictionFromShadowsLiftsTheirGrainLessThanTheirTones() {
        Scene figure = (c, x, y) -> Math.hypot(x - 180, y - 120) < 50 ? 0.02 : SCENE.radiance(c, x, y);
        Image dark = Spoiling.grain(figure.shoot(-3), 0.5, 1);
        Image lifted = ON_FIRST.deghost(List.of(dark, SCENE.shoot(1))).get(1).crop(150, 90, 60, 60);
        // Four stops multiply these tones by 4, and would do the same to their noise.
        assertThat(Pictures.meanLuma(lifted)).isCloseTo(0.2, withinPercentage(15));
        assertThat(steepness(lifted)).isLessThan(3 * steepness(dark.crop(150, 90, 60, 60)));
    }

    @Test
    void waterComesWhollyFromOneFrame() {
        // The ripples are strong on the left and die down to the right, and the long exposure smooths them away.
        DoubleFunction<Scene> rippled = time -> (c, x, y) -> y < 140
                ? SCENE.radiance(c, x, y)
                : 0.15
                        * Math.pow(
                                Scene.textured(7).radiance(1, 3 * x + 500 * time, 9 * y) / 0.18,
                                time < 2 ? 0.6 - x / 800 : 0);
        List<Image> frames = new ArrayList<>(List.of(
                rippled.apply(0).shoot(0),
                rippled.apply(1).shoot(-1),
                rippled.apply(2).shoot(1)));
        Movement movement = ON_FIRST.deghostInPlace(frames);
        for (int i = 1; i < 3; i++) {
            assertThat(movement.replaced(i)).isBetween(0.41, 0.5);
            for (int x = 0; x < Scene.WIDTH; x += 60) {
                assertThat(Pictures.psnr(
                                frames.get(i).crop(x, 150, 60, 90),
                                rippled.apply(0).shoot(i == 1 ? -1 : 1).crop(x, 150, 60, 90)))
                        .isGreaterThan(36);
            }
        }
    }

    @Test
    void aShadowGoesWithTheThingThatCastsIt() {
        Scene shaded = (c, x, y) -> SCENE.radiance(c, x, y) * (Math.hypot(x - 250, y - 170) < 25 ? 0.25 : 1);
        Image reference = SCENE.shoot(0);
        Image alone = shaded.shoot(-1);
        assertThat(ON_FIRST.deghost(List.of(reference, alone)).get(1)).isSameAs(alone);
        Image clean = ON_FIRST.deghost(
                        List.of(reference, shaded.withDisc(90, 60, 30).shoot(-1)))
                .get(1);
        assertThat(Pictures.psnr(clean.crop(220, 140, 60, 60), SCENE.shoot(-1).crop(220, 140, 60, 60)))
                .isGreaterThan(35);
    }

    /** Returns the root mean square of the steps along the rows. */
    private static double steepness(Image image) {
        int width = image.width() - 1;
        return Math.pow(
                10,
                -Pictures.psnr(image.crop(0, 0, width, image.height()), image.crop(1, 0, width, image.height())) / 20);
    }
}
