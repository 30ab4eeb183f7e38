package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.shared.PrepareSettings;
import dev.exposurefusion.align.internal.shared.PreparedFrames;
import dev.exposurefusion.align.internal.shared.Preparer;
import dev.exposurefusion.align.internal.shared.Take;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.Warning;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the steps do together: edges, the check of alignment, taking an area, and warnings. */
class PreparerTest {
    private static final Scene SCENE = Scene.textured(1);

    /** The middle of three frames is the reference. */
    private static PrepareSettings settings(boolean deghosts, boolean crops, boolean wraps, String... takes) {
        return new PrepareSettings(
                true,
                true,
                deghosts,
                false,
                false,
                crops,
                wraps,
                false,
                OptionalInt.of(1),
                Stream.of(takes).map(Take::parse).toList());
    }

    private static PreparedFrames prepare(List<Image> frames, PrepareSettings settings) {
        return new Preparer(settings, frames).run(Execution.standard(), step -> {});
    }

    private static List<Image> bracket(IntFunction<Image> frame) {
        return new ArrayList<>(IntStream.range(0, 3).mapToObj(frame).toList());
    }

    private static List<Image> still(Scene scene) {
        return bracket(i -> scene.shoot(1.5 * i - 2.5));
    }

    private static double likeness(List<Image> frames, List<Image> truth, Area area) {
        Fusion fusion = Fusion.standard().with("look", "neutral");
        return Pictures.psnr(
                fusion.fuse(frames).crop(area.x(), area.y(), area.width(), area.height()),
                fusion.fuse(truth).crop(area.x(), area.y(), area.width(), area.height()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSkyThatTheReferenceClipsKeepsItsColourToTheEdge(boolean deghosts) {
        Scene outdoors = (c, x, y) -> y < 70 ? 1.2 + 0.9 * c : SCENE.radiance(c, x, y);
        List<Image> frames = bracket(i -> outdoors.shoot(2.5 * i - 2.5, Transforms.shift(0, i == 0 ? -10 : 0)));
        PreparedFrames prepared = prepare(frames, settings(deghosts, false, false));
        Image fused = Fusion.standard().fuse(frames);
        assertThat(Pictures.psnr(fused.crop(0, 0, Scene.WIDTH, 8), fused.crop(0, 14, Scene.WIDTH, 8)))
                .isGreaterThan(40);
        prepared.movement().ifPresent(found -> assertThat(found.replaced(0)).isZero());
    }

    @Test
    void whatTheUserMadeTransparentStaysSo() {
        Image mask = Pictures.draw(Scene.WIDTH, Scene.HEIGHT, 1, (c, x, y) -> x < 40 ? 0 : 1);
        List<Image> frames = bracket(i -> SCENE.shoot(i - 1, Transforms.shift(0, 4 * i)));
        frames.set(0, frames.get(0).withMask(mask));
        prepare(frames, settings(true, false, false));
        assertThat(frames.get(0).mask().orElseThrow().sample(0, 20, 100)).isZero();
    }

    @Test
    void aWeaveThatAlignmentCouldNotFollowIsNotUsed() {
        IntFunction<Scene> woven = slide -> (c, x, y) -> y < 100
                ? 0.1 + 0.03 * Pictures.noise(0, (int) (x + 99 + slide) / 2, (int) (y + 99) / 2)
                : SCENE.radiance(c, x, y);
        List<Image> frames = bracket(i -> woven.apply(60 * (i - 1)).shoot(i - 1, Transforms.shift(2 * (i - 1), 0)));
        prepare(frames, settings(true, false, false));
        assertThat(Pictures.psnr(
                        frames.get(0).crop(20, 10, 320, 80),
                        woven.apply(0).shoot(-1).crop(20, 10, 320, 80)))
                .isGreaterThan(42);
    }

    @Test
    void aSmallPatchThatParallaxMisplacedIsNotUsedOnceSomethingHasMoved() {
        IntFunction<Scene> near = i -> (c, x, y) -> Math.abs(x - 250) < 7 && Math.abs(y - 120) < 7
                ? 0.1 + 0.05 * Pictures.noise(i, (int) x / 2, (int) y / 2)
                : wandering(i, 1).radiance(c, x, y);
        List<Image> frames = bracket(i -> near.apply(i).shoot(i - 1, Transforms.shift(2 * (i - 1), 0)));

        prepare(frames, settings(true, false, false));

        assertThat(Pictures.psnr(
                        frames.get(0).crop(245, 115, 10, 10),
                        near.apply(1).shoot(-1).crop(245, 115, 10, 10)))
                .isGreaterThan(42);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void theCallersFramesAreNeverRepainted(int shake) {
        IntFunction<Image> shot = i -> wandering(i, i).shoot(i - 1, Transforms.shift(i == 0 ? shake : 0, 0));
        List<Image> given = bracket(shot);

        Movement movement = prepare(new ArrayList<>(given), settings(true, false, false))
                .movement()
                .orElseThrow();

        assertThat(Math.min(movement.replaced(0), movement.replaced(2))).isPositive();
        for (int i = 0; i < given.size(); i++) {
            assertThat(given.get(i).hasSameSamples(shot.apply(i))).isTrue();
        }
    }

    @Test
    void theGrainOfAHandHeldBracketIsLeftToBeAveraged() {
        Scene withSky = (c, x, y) -> y < 120 ? 0.1 : SCENE.radiance(c, x, y);
        List<Image> frames = bracket(i -> Spoiling.grain(withSky.shoot(i - 2, Transforms.shift(3 * i, i)), 4, i));
        Movement movement =
                prepare(frames, settings(true, false, false)).movement().orElseThrow();
        assertThat(Pictures.meanLuma(movement.map())).isZero();
    }

    /** One disc wanders to the right along the top, and another along the bottom. */
    private static Scene wandering(int upper, int lower) {
        return SCENE.withDisc(90 + 60 * upper, 60, 24).withDisc(90 + 60 * lower, 180, 24);
    }

    private static List<Image> wanderers() {
        return bracket(i -> wandering(i, i).shoot(1.5 * i - 2.5));
    }

    @ParameterizedTest
    @CsvSource({"1, false", "3, false", "3, true"})
    void anAreaShowsTheFrameThatWasTakenAndTheRestTheReference(int frame, boolean wraps) {
        List<Image> frames = wanderers();
        prepare(frames, settings(true, false, wraps, frame + ":50,20,200,80"));
        assertThat(likeness(frames, still(wandering(frame - 1, 1)), new Area(30, 0, 240, Scene.HEIGHT)))
                .isGreaterThan(35);
    }

    @Test
    void theLaterOfTwoTakesCountsEvenWithoutDeghosting() {
        List<Image> frames = wanderers();
        prepare(frames, settings(false, false, false, "1:50,20,200,200", "3:50,140,200,80"));
        assertThat(likeness(frames, still(wandering(0, 2)), new Area(30, 0, 240, Scene.HEIGHT)))
                .isGreaterThan(35);
    }

    @Test
    void takingAnAreaKeepsTheViewThroughAWindowInIt() {
        Scene room = (c, x, y) -> Math.hypot(x - 100, y - 100) < 30 ? 3 + 2 * Math.sin(x / 4) : SCENE.radiance(c, x, y);
        List<Image> frames = bracket(i -> room.shoot(2.5 * i - 2.5));
        prepare(frames, settings(true, false, false, "2:40,40,120,120"));
        assertThat(Pictures.psnr(
                        frames.get(0).crop(80, 80, 40, 40), room.shoot(-2.5).crop(80, 80, 40, 40)))
                .isGreaterThan(40);
    }

    @Test
    void anAreaMustLieInTheCroppedResult() {
        List<Image> frames = bracket(i -> SCENE.shoot(i - 1, Transforms.shift(8 * i, 0)));
        assertThatThrownBy(() -> prepare(frames, settings(true, true, false, "1:300,0,55,50")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("300,0,55,50", "beyond the result's 34");
    }

    @Test
    void itNamesTheOptionThatHelps() {
        assertThat(prepare(wanderers(), settings(true, false, false)).warnings())
                .isEmpty();

        List<Image> crowded = bracket(i -> (i == 2 ? SCENE.withDisc(180, 120, 105) : SCENE).shoot(i - 1));
        assertThat(prepare(crowded, settings(true, false, false)).warnings())
                .singleElement()
                .extracting(Warning::forCommand)
                .asString()
                .contains("% of frame 3", "--no-deghost");

        List<Image> dark = bracket(i -> wandering(i, i).shoot(new double[] {-7, -5.5, -1}[i]));
        assertThat(prepare(dark, settings(true, false, false)).warnings())
                .singleElement()
                .extracting(Warning::forCommand)
                .asString()
                .contains("frame 2, which is too dark", "--reference 3");
    }
}
