package dev.exposurefusion.align;

import static dev.exposurefusion.align.Scene.HEIGHT;
import static dev.exposurefusion.align.Scene.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.align.internal.Proxies;
import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.shared.FrameWarps;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerTest {
    private static final Scene SCENE = Scene.textured(1);
    private static final Transform SHAKE = Scene.shake(new Random(7), WIDTH, HEIGHT);
    private static final Aligner ON_FIRST = Aligner.standard().reference(0);

    private static double error(Transform found, Transform truth) {
        return found.andThen(truth.inverse()).cornerShift(WIDTH, HEIGHT);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void findsShakenFramesEightStopsApartInAnyOrder(int seed) {
        Random random = new Random(seed * 1000L);
        List<Image> frames = new ArrayList<>();
        List<Transform> truth = new ArrayList<>();
        for (double stops : new double[] {0, 3, -2.5, -5, 1.5}) {
            Transform camera = stops == 0 ? Transform.identity() : Scene.shake(random, WIDTH, HEIGHT);
            truth.add(camera);
            frames.add(Scene.textured(10 * seed).shoot(stops, camera));
        }
        Alignment alignment = ON_FIRST.estimate(frames);
        assertThat(alignment.warnings()).isEmpty();
        for (int i = 0; i < frames.size(); i++) {
            assertThat(error(alignment.transforms().get(i), truth.get(i)))
                    .as("frame %d", i)
                    .isLessThan(0.3);
        }
    }

    @Test
    void errorsDoNotAddUpOverThirtyFrames() {
        Random random = new Random(3);
        List<Image> frames = new ArrayList<>(List.of(SCENE.shoot(0)));
        List<Transform> truth = new ArrayList<>(List.of(Transform.identity()));
        for (int i = 1; i < 30; i++) {
            truth.add(Scene.shake(random, WIDTH, HEIGHT));
            frames.add(SCENE.shoot(i / 4.0 - 4.1, truth.get(i), WIDTH, HEIGHT, 1, SampleType.UINT8));
        }
        Alignment alignment = ON_FIRST.estimate(frames);
        for (int i = 0; i < frames.size(); i++) {
            assertThat(error(alignment.transforms().get(i), truth.get(i)))
                    .as("frame %d", i)
                    .isLessThan(0.15);
        }
    }

    @Test
    void aLargeFrameIsMeasuredToAFractionOfItsOwnPixels() {
        Scene enlarged = (channel, x, y) -> SCENE.radiance(channel, x / 3, y / 3);
        Transform camera = Scene.shake(new Random(5), 3300, 2000);
        Alignment alignment = ON_FIRST.estimate(List.of(
                enlarged.shoot(0, Transform.identity(), 3300, 2000, 1, SampleType.UINT8),
                enlarged.shoot(-2, camera, 3300, 2000, 1, SampleType.UINT8)));
        assertThat(alignment.transforms().get(1).andThen(camera.inverse()).cornerShift(3300, 2000))
                .isLessThan(0.3);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, 0", "0, 0, 0.2", "50, -20, 0", "10, 10, 10"})
    void findsVerySmallAndVeryLargeMovements(double x, double y, double degrees) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        Transform camera =
                Transforms.inUnits(Transform.of(cos, -sin, x, sin, cos, y, 0, 0, 1), 1, -WIDTH / 2.0, -HEIGHT / 2.0);
        Alignment alignment = ON_FIRST.estimate(List.of(SCENE.shoot(0), SCENE.shoot(-2, camera)));
        assertThat(error(alignment.transforms().get(1), camera)).isLessThan(0.15);
    }

    @ParameterizedTest
    @CsvSource({"1, 1.5", "1, 5", "1, 40", "11, 3", "11, 5"})
    void aLargeMovingSubjectDoesNotDragTheFit(int seed, double walk) {
        Scene scene = Scene.textured(seed);
        List<Image> frames = List.of(
                scene.withDisc(150, 130, 80).shoot(0),
                scene.withDisc(150 + walk, 130, 80).shoot(2, SHAKE));
        assertThat(error(ON_FIRST.estimate(frames).transforms().get(1), SHAKE)).isLessThan(0.3);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.6", "0.4, 3", "0.7, 2", "0.7, 12"})
    void cloudsDoNotMoveATripodEvenIfTheyFillMostOfThePicture(double share, double drift) {
        List<Image> frames = List.of(
                SCENE.shoot(0), SCENE.withSkyDrifted(share * HEIGHT, drift).shoot(-2));
        assertThat(ON_FIRST.align(frames)).containsExactlyElementsOf(frames);
    }

    @Test
    void framesWithinAQuarterOfAPixelAreReturnedThemselves() {
        List<Image> frames = List.of(SCENE.shoot(-3), SCENE.shoot(0), SCENE.shoot(2, Transforms.shift(0.15, -0.15)));
        assertThat(Aligner.standard().align(frames)).containsExactlyElementsOf(frames);
        assertThat(Aligner.standard().crop(true).align(frames)).containsExactlyElementsOf(frames);
    }

    @ParameterizedTest
    @CsvSource({"-1, dark", "1, bright"})
    void aBlankFrameTakesItsNeighboursTransform(int direction, String word) {
        Image blank = SCENE.shoot(20 * direction).withMetadata(Metadata.none().withName("blank.jpg"));
        Alignment alignment = ON_FIRST.estimate(List.of(SCENE.shoot(0), blank, SCENE.shoot(2 * direction, SHAKE)));
        assertThat(error(alignment.transforms().get(2), SHAKE)).isLessThan(0.3);
        assertThat(alignment.transforms().get(1))
                .isEqualTo(alignment.transforms().get(2));
        assertThat(alignment.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.frame()).isEqualTo(1);
            assertThat(warning.problem()).isEqualTo(Alignment.Problem.TOO_LITTLE_DETAIL);
            assertThat(warning.message()).contains("blank.jpg", "too " + word, "frame 3");
        });
    }

    @Test
    void aBlankReferenceStillLetsTheOthersAlignWithEachOther() {
        Alignment alignment = ON_FIRST.estimate(List.of(SCENE.shoot(-20), SCENE.shoot(-1), SCENE.shoot(1, SHAKE)));
        assertThat(alignment.warnings()).hasSize(1);
        assertThat(error(alignment.transforms().get(2), SHAKE)).isLessThan(0.3);
    }

    @Test
    void anotherSceneIsNamedAndLeftAloneAndTheChainPassesOverIt() {
        Image stranger = Scene.textured(50).shoot(-1.5);
        Alignment alignment = ON_FIRST.estimate(List.of(SCENE.shoot(0), stranger, SCENE.shoot(-3, SHAKE)));
        assertThat(alignment.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.problem()).isEqualTo(Alignment.Problem.DIFFERENT_SCENE);
            assertThat(warning.message()).startsWith("frame 2");
        });
        assertThat(alignment.warp(1, stranger)).isSameAs(stranger);
        assertThat(error(alignment.transforms().get(2), SHAKE)).isLessThan(0.3);
    }

    @Test
    void keepsEachFramesTypeAndMetadata() {
        Metadata metadata = Metadata.none().withName("named");
        List<Image> frames = List.of(
                SCENE.shoot(0),
                SCENE.shoot(-2, SHAKE, WIDTH, HEIGHT, 1, SampleType.UINT16).withMetadata(metadata),
                SCENE.shoot(2, SHAKE, WIDTH, HEIGHT, 3, SampleType.FLOAT32).withMetadata(metadata));
        Alignment alignment = ON_FIRST.estimate(frames);
        for (int i = 1; i < 3; i++) {
            Image warped = alignment.warp(i, frames.get(i));
            assertThat(error(alignment.transforms().get(i), SHAKE)).isLessThan(0.3);
            assertThat(warped.withMask(null)).hasToString(frames.get(i).toString());
            assertThat(warped.metadata()).isSameAs(metadata);
        }
    }

    @Test
    void whatAMaskHidesIsNotMeasured() {
        Image.Builder mask = Image.builder(WIDTH, HEIGHT, 1, SampleType.UINT8);
        for (int i = 140 * WIDTH; i < WIDTH * HEIGHT; i++) {
            mask.setSample(0, i % WIDTH, i / WIDTH, 1);
        }
        Transform camera = Transforms.shift(3, 0);
        Image misleading = SCENE.withSkyDrifted(140, 9).shoot(-1, camera).withMask(mask.build());
        assertThat(error(
                        ON_FIRST.estimate(List.of(SCENE.shoot(0), misleading))
                                .transforms()
                                .get(1),
                        camera))
                .isLessThan(0.3);
    }

    @Test
    void croppingKeepsOnlyWhatAllFramesCover() {
        List<Image> frames =
                List.of(SCENE.shoot(0), SCENE.shoot(-2, Transforms.shift(7.5, -4.5)), SCENE.shoot(2, SHAKE));
        Alignment alignment = ON_FIRST.crop(true).estimate(frames);
        Area area = alignment.area();
        assertThat(area.y()).isGreaterThanOrEqualTo(5);
        assertThat(area.x() + area.width()).isLessThanOrEqualTo(WIDTH - 8);
        assertThat(area.width() * area.height()).isGreaterThan(WIDTH * HEIGHT * 8 / 10);
        List<Image> whole = ON_FIRST.align(frames);
        for (int i = 0; i < frames.size(); i++) {
            Image cropped = alignment.warp(i, frames.get(i));
            assertThat(cropped.mask()).isEmpty();
            assertThat(Pictures.psnr(cropped, whole.get(i).crop(area.x(), area.y(), area.width(), area.height())))
                    .isGreaterThan(60);
        }
    }

    @Test
    void theFusionOfAShakenBracketIsThatOfAStillOneUpToItsBorders() {
        Fusion fusion = Fusion.method("mertens");
        Image still = fusion.fuse(SCENE.shoot(0), SCENE.shoot(-2), SCENE.shoot(2));
        List<Image> shaken = List.of(SCENE.shoot(0), SCENE.shoot(-2, SHAKE), SCENE.shoot(2, SHAKE.inverse()));
        assertThat(Pictures.psnr(fusion.fuse(ON_FIRST.align(shaken)), still))
                .isGreaterThan(33)
                .isGreaterThan(Pictures.psnr(fusion.fuse(shaken), still) + 8);
    }

    @Test
    void everyThreadCountGivesTheSameBytes() {
        List<Image> frames = List.of(SCENE.shoot(0), SCENE.shoot(-2, SHAKE), SCENE.shoot(2, SHAKE.inverse()));
        List<Image> one = ON_FIRST.execution(Execution.standard().threads(1)).align(frames);
        List<Image> five = ON_FIRST.execution(Execution.standard().threads(5)).align(frames);
        assertThat(one)
                .usingElementComparator((a, b) -> a.hasSameSamples(b) ? 0 : 1)
                .isEqualTo(five);
    }

    @Test
    void refusesBadInputAndCanBeCancelled() {
        Image frame = SCENE.shoot(0);
        Image small = frame.crop(0, 0, 99, 99);
        assertThatThrownBy(() -> ON_FIRST.align(List.of())).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> ON_FIRST.align(List.of(frame, small))).hasMessageContaining("99 x 99");
        assertThatThrownBy(() -> ON_FIRST.estimate(List.of(frame)).warp(0, small))
                .hasMessageContaining("99 x 99");
        assertThatThrownBy(() -> ON_FIRST.reference(1).align(List.of(frame)))
                .isInstanceOf(ConfigurationException.class);
        assertThatThrownBy(() -> ON_FIRST.reference(-1)).isInstanceOf(ConfigurationException.class);
        Aligner cancelled = ON_FIRST.execution(Execution.standard().cancelWhen(() -> true));
        assertThatThrownBy(() -> cancelled.align(List.of(frame, frame))).isInstanceOf(CancellationException.class);
    }

    @Test
    void aReferenceThatIsChosenAfterMeasuringIsAsGoodAsOneChosenBefore() {
        Scene scene = Scene.textured(3);
        Transform camera = Scene.shake(new Random(3), Scene.WIDTH, Scene.HEIGHT);
        List<Image> frames = List.of(scene.shoot(-1.5), scene.shoot(0), scene.shoot(1.5, camera));

        FrameWarps alignment =
                FrameWarps.measure(frames, 2, false, new Proxies(), transforms -> 0, Execution.standard());

        assertThat(alignment.reference()).isZero();
        assertThat(alignment.transforms().subList(0, 2)).allMatch(Transform::isIdentity);
        assertThat(alignment.transforms().get(2).andThen(camera.inverse()).cornerShift(Scene.WIDTH, Scene.HEIGHT))
                .isLessThan(0.3);
    }
}
