package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the looks make of each kind of scene. */
class MeteringTest {
    private static final Fusion NATURAL = Fusion.standard();
    private static final Fusion INTERIOR = NATURAL.with("look", "interior");
    private static final Fusion NEUTRAL = NATURAL.with("look", "neutral");
    private static final int WIDTH = 240;
    private static final int HEIGHT = 160;
    private static final double[] GAINS = {0.25, 1, 4};

    /** A figure in the middle, against a bright sky. */
    private static final Pictures.Paint BACKLIT =
            (c, x, y) -> texture(x, y) * (Math.abs(x - 120) < 35 && y > 40 ? 0.012 : 0.7 + 0.1 * c);

    /** Lit windows under a black sky. */
    private static final Pictures.Paint NIGHT =
            (c, x, y) -> texture(x, y) * (y < 70 ? 0.002 : x % 30 < 8 && y % 30 < 10 ? 0.8 : 0.02);

    @Test
    void aBacklitFigureIsLitAndKeepsItsContrast() {
        List<Image> frames = shot(BACKLIT);
        Image neutral = figure(NEUTRAL.fuse(frames));

        Image natural = figure(NATURAL.fuse(frames));

        assertThat(Pictures.meanLuma(natural)).isGreaterThan(0.22).isGreaterThan(1.3 * Pictures.meanLuma(neutral));
        assertThat(Pictures.texture(natural)).isGreaterThan(1.1 * Pictures.texture(neutral));
    }

    @Test
    void aLiftedShadowHasFarLessGrainForItsToneThanTheMiddleFrame() {
        List<Image> frames = Spoiling.NOISE.spoil(shot((c, x, y) -> BACKLIT.at(c, x, y) / texture(x, y)), 1);
        Image middle = figure(frames.get(1));

        Image natural = figure(NATURAL.fuse(frames));

        assertThat(Pictures.texture(natural) / Pictures.meanLuma(natural))
                .isLessThan(0.7 * Pictures.texture(middle) / Pictures.meanLuma(middle));
        assertThat(Pictures.meanLuma(natural)).isGreaterThan(0.25);
    }

    @Test
    void aNightSkyStaysDark() {
        assertThat(Pictures.meanLuma(NATURAL.fuse(shot(NIGHT)).crop(0, 0, WIDTH, 60)))
                .isLessThan(0.11);
    }

    @Test
    void theCamerasExposureTellsNightFromADarkDay() {
        double byDay = chosen(NATURAL, exposed(shot(NIGHT), -11), "shadows");
        double byNight = chosen(NATURAL, exposed(shot(NIGHT), -1), "shadows");

        assertThat(byNight).isLessThan(0.15);
        // The scene is outdoors, where shade gets 62% of the lift.
        assertThat(byDay).isGreaterThan(0.62 * 0.4);
    }

    @Test
    void anEvenSunlitSceneHardlyChanges() {
        List<Image> frames = shot((c, x, y) -> texture(x, y) * (y < 60 ? 0.25 + 0.08 * c : 0.25 - 0.05 * c));

        assertThat(Pictures.psnr(NATURAL.fuse(frames), NEUTRAL.fuse(frames))).isGreaterThan(30);
    }

    @Test
    void theInteriorLookWhitensTheWallsAndLeavesTheViewItsColour() {
        double[] lamplight = {0.07, 0.05, 0.025};
        List<Image> frames = Pictures.bracket(
                WIDTH,
                HEIGHT,
                (c, x, y) -> texture(x, y) * (Math.abs(x - 120) < 35 && y > 40 ? 1.5 : lamplight[c]),
                0.2,
                1,
                6);
        Image neutral = NEUTRAL.fuse(frames);

        Image interior = INTERIOR.fuse(frames);

        assertThat(Pictures.meanLuma(wall(interior))).isGreaterThan(0.55);
        assertThat(warmth(wall(interior))).isBetween(0.0, warmth(wall(neutral)) / 2);
        assertThat(warmth(figure(interior))).isCloseTo(0, within(0.02));
    }

    @Test
    void theInteriorLookDoesNotTakeWoodForLamplight() {
        double[] wood = {0.08, 0.04, 0.02};
        List<Image> frames = shot((c, x, y) -> texture(x, y) * (y < 35 ? 0.08 : wood[c]));

        assertThat(warmth(wall(INTERIOR.fuse(frames)))).isGreaterThan(0.45 * warmth(wall(NEUTRAL.fuse(frames))));
    }

    @ParameterizedTest
    @CsvSource({"0.2,0.1,0.03", "0.2,0.13,0.05", "0.2,0.16,0.04"})
    void aLampsCastGoesWithoutTurningTheWallPink(double red, double green, double blue) {
        double[] lamplight = {red, green, blue};
        List<Image> frames = shot((c, x, y) -> texture(x, y) * lamplight[c]);
        Image before = wall(NEUTRAL.fuse(frames));
        Image after = wall(NEUTRAL.with("neutralise", 0.6).fuse(frames));
        assertThat(warmth(after)).isLessThan(0.8 * warmth(before));
        assertThat(hue(after)).isCloseTo(hue(before), within(5.0));
    }

    @Test
    void outdoorsTheInteriorLookIsTheNaturalOneAndALawnStaysGreen() {
        double[] grass = {0.05, 0.09, 0.02};
        List<Image> lawn = shot((c, x, y) -> texture(x, y) * grass[c]);
        for (List<Image> frames :
                List.of(lawn, shot(BACKLIT), shot((c, x, y) -> y < 70 ? 0 : NIGHT.at(c, x, y) / 16))) {
            assertThat(INTERIOR.fuse(frames).hasSameSamples(NATURAL.fuse(frames)))
                    .isTrue();
        }
        assertThat(chosen(NATURAL, lawn, "neutralise")).isZero();
    }

    @Test
    void snowStaysWhite() {
        Image snow =
                NATURAL.fuse(shot((c, x, y) -> Math.abs(x - 120) < 10 ? 0.04 : 0.7 * Math.pow(texture(x, y), 0.4)));
        assertThat(Pictures.meanLuma(wall(snow))).isBetween(0.79, 0.95);
    }

    @Test
    void aNightIsNotLiftedBecauseItsBracketIsLong() {
        List<Image> frames = Pictures.bracket(WIDTH, HEIGHT, NIGHT, 1 / 64.0, 0.125, 1, 8, 64);
        assertThat(chosen(NATURAL, frames, "shadows")).isLessThan(0.15);
    }

    @Test
    void aSmallWindowIsNotClippedIfTheDarkestFrameHoldsItsView() {
        Pictures.Paint light = (c, x, y) ->
                texture(x, y) * (Math.abs(x - 120) < 12 && Math.abs(y - 60) < 12 ? 3 + 0.4 * c : 0.022 - 0.003 * c);
        Image view = NATURAL.fuse(Pictures.bracket(WIDTH, HEIGHT, light, 0.125, 1, 8))
                .crop(111, 51, 18, 18);
        assertThat(Pictures.mean(18, 18, (c, x, y) -> view.sample(2, x, y) > 0.995 ? 1 : 0))
                .isLessThan(0.01);
    }

    @Test
    void aControlThatIsGivenIsUsedAsGivenEvenAtItsDefault() {
        assertThat(chosen(NATURAL, shot(BACKLIT), "shadows")).isGreaterThan(0.5);
        assertThat(chosen(NATURAL.with("shadows", 0), shot(BACKLIT), "shadows")).isZero();
        assertThat(chosen(INTERIOR.with("brightness", -0.5), shot(BACKLIT), "brightness"))
                .isEqualTo(-0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural", "interior"})
    void theReportedValuesGiveTheSamePictureWithNoLook(String look) {
        Rendering metered = NATURAL.with("look", look).render(Fusion.open(shot(BACKLIT)), View.WHOLE);
        Fusion byHand = NATURAL;
        for (Map.Entry<String, Object> value : metered.parameters().entrySet()) {
            byHand = byHand.with(value.getKey(), value.getValue());
        }

        assertThat(byHand.with("look", "neutral").fuse(shot(BACKLIT)).hasSameSamples(metered.image()))
                .isTrue();
    }

    @Test
    void positionedLayersAreNotMeteredUnlessALookIsNamed() {
        List<Image> layers = shot(BACKLIT).stream()
                .map(frame -> frame.withMetadata(Metadata.none().withCapture(Double.NaN, true)))
                .toList();

        assertThat(NATURAL.render(Fusion.open(layers), View.WHOLE).parameters())
                .containsEntry("look", "neutral")
                .containsEntry("shadows", 0.0);
        assertThat(chosen(NATURAL.with("look", "natural"), layers, "shadows")).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"natural,false", "natural,true", "interior,false"})
    void theResultDoesNotJumpAsTheLightFades(String look, boolean exif) {
        // Eighths of a stop, through six stops. With EXIF the camera makes up for half of it.
        assertSmooth(look, 48, step -> {
            double fade = Math.pow(2, 2 - step / (exif ? 16.0 : 8.0));
            List<Image> frames = shot((c, x, y) -> fade * NIGHT.at(c, x, y));
            return exif ? exposed(frames, step / 8.0 - 7) : frames;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural", "interior"})
    void theResultDoesNotJumpAsAWalkerPasses(String look) {
        Pictures.Paint room = Pictures.roomLight(WIDTH, HEIGHT);
        assertSmooth(
                look,
                40,
                step -> shot((c, x, y) -> Math.abs(x - 260 + 4 * step) < 12 && y > 60 ? 0.01 : room.at(c, x, y)));
    }

    private static void assertSmooth(String look, int steps, IntFunction<List<Image>> bracket) {
        double[] levels = IntStream.range(0, steps)
                .mapToDouble(step ->
                        Pictures.meanLuma(wall(NATURAL.with("look", look).fuse(bracket.apply(step)))))
                .toArray();
        for (int step = 1; step < steps; step++) {
            assertThat(levels[step])
                    .as("step %d of %s", step, Arrays.toString(levels))
                    .isCloseTo(levels[step - 1], within(0.025));
        }
    }

    private static double texture(int x, int y) {
        return 1 + 0.25 * Math.sin(0.9 * x) * Math.sin(0.7 * y) + 0.2 * Math.sin(0.17 * x + 0.19 * y);
    }

    private static List<Image> shot(Pictures.Paint light) {
        return Pictures.bracket(WIDTH, HEIGHT, light, GAINS);
    }

    private static List<Image> exposed(List<Image> frames, double middleStops) {
        return IntStream.range(0, frames.size())
                .mapToObj(k ->
                        frames.get(k).withMetadata(Metadata.none().withCapture(middleStops + 2 * (k - 1), false)))
                .toList();
    }

    private static double chosen(Fusion fusion, List<Image> frames, String control) {
        return (Double)
                fusion.render(Fusion.open(frames), View.WHOLE).parameters().get(control);
    }

    private static Image figure(Image picture) {
        return picture.crop(100, 70, 40, 70);
    }

    private static Image wall(Image picture) {
        return picture.crop(10, 70, 50, 70);
    }

    /** Returns degrees from red towards yellow. */
    private static double hue(Image part) {
        double yellow =
                Pictures.mean(part.width(), part.height(), (c, x, y) -> part.sample(1, x, y) - part.sample(2, x, y));
        return 60 * yellow / (warmth(part) * Pictures.meanLuma(part));
    }

    private static double warmth(Image part) {
        return Pictures.mean(part.width(), part.height(), (c, x, y) -> part.sample(0, x, y) - part.sample(2, x, y))
                / Pictures.meanLuma(part);
    }
}
