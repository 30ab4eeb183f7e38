package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeghosterTest {
    private static final Scene SCENE = Scene.textured(1);
    private static final Deghoster ON_FIRST = Deghoster.standard().reference(0);

    @ParameterizedTest
    @CsvSource({"mertens, 3, UINT8", "eef, 3, UINT16", "mertens, 1, FLOAT32"})
    void aMovingDiscAppearsOnceWhereTheReferenceHasIt(String method, int channels, SampleType type) {
        List<Image> moving = new ArrayList<>();
        List<Image> resting = new ArrayList<>();
        for (int stops : new int[] {0, -2, 2, -4}) {
            Transform still = Transform.identity();
            moving.add(SCENE.withDisc(200 + 35 * stops, 120, 30)
                    .shoot(stops, still, Scene.WIDTH, Scene.HEIGHT, channels, type));
            resting.add(SCENE.withDisc(200, 120, 30).shoot(stops, still, Scene.WIDTH, Scene.HEIGHT, channels, type));
        }
        List<Image> clean = ON_FIRST.deghost(moving);
        assertThat(clean.get(0)).isSameAs(moving.get(0));
        Fusion fusion = Fusion.method(method);
        Image truth = fusion.fuse(resting);
        assertThat(Pictures.psnr(fusion.fuse(clean), truth))
                .isGreaterThan(Pictures.psnr(fusion.fuse(moving), truth) + 10);
    }

    @Test
    void aStillBracketIsReturnedItself() {
        List<Image> frames = List.of(SCENE.shoot(3), SCENE.shoot(-3), SCENE.shoot(0));
        assertThat(Deghoster.standard().deghost(frames)).containsExactlyElementsOf(frames);
    }

    /** A scene with a window, around (100, 100), that is white from -1 stops up. */
    private static Scene withWindow(Scene view) {
        return (c, x, y) -> Math.hypot(x - 100, y - 100) < 70
                ? 2.2 + 1.6 * Math.tanh(2 * view.radiance(c, x, y))
                : SCENE.radiance(c, x, y);
    }

    @Test
    void whereTheReferenceIsClippedTheNearestExposureDecides() {
        Scene near = withWindow(SCENE);
        Image nearest = near.shoot(-2);
        // The reference allows anything bright there; only the nearest exposure rules this out.
        Scene withGlint = (c, x, y) -> Math.hypot(x - 100, y - 100) < 20 ? 7 : near.radiance(c, x, y);
        Image farther = withGlint.shoot(-3);
        List<Image> clean = ON_FIRST.deghost(List.of(near.shoot(0), nearest, farther));
        assertThat(clean.get(1)).isSameAs(nearest);
        Image truth = near.shoot(-3).crop(55, 55, 90, 90);
        assertThat(Pictures.psnr(clean.get(2).crop(55, 55, 90, 90), truth))
                .isGreaterThan(Pictures.psnr(farther.crop(55, 55, 90, 90), truth) + 10);
    }

    @Test
    void whatAGhostHidesOfAClippedWindowComesFromTheNextExposure() {
        Scene room = withWindow(SCENE);
        List<Image> frames = List.of(room.shoot(0), room.withDisc(100, 100, 30).shoot(-2), room.shoot(-3.5));
        Image repaired = ON_FIRST.deghost(frames).get(1);
        assertThat(Pictures.psnr(repaired.crop(70, 70, 60, 60), room.shoot(-2).crop(70, 70, 60, 60)))
                .isGreaterThan(35);
    }

    @Test
    void keepsMaskAndMetadataAndGivesTheSameBytesOnAnyThreads() {
        Image mask = SCENE.shoot(9, Transform.identity(), Scene.WIDTH, Scene.HEIGHT, 1, SampleType.UINT8);
        Image haunted = SCENE.withDisc(90, 90, 30)
                .shoot(-1)
                .withMask(mask)
                .withMetadata(Metadata.none().withName("a"));
        List<Image> frames = List.of(SCENE.shoot(0), haunted);
        Image one = ON_FIRST.execution(Execution.standard().threads(1))
                .deghost(frames)
                .get(1);
        assertThat(one.hasSameSamples(haunted)).isFalse();
        assertThat(one.mask()).containsSame(mask);
        assertThat(one.metadata()).isSameAs(haunted.metadata());
        assertThat(one.hasSameSamples(ON_FIRST.execution(Execution.standard().threads(4))
                        .deghost(frames)
                        .get(1)))
                .isTrue();
    }
}
