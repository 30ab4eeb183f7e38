package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.warp.FlowField;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalAlignmentTest {
    private static final Scene SCENE = Scene.textured(3);
    private static final Aligner ON_FIRST = Aligner.standard().reference(0);

    /** The lower part is near, and slides this much further than the rest. */
    private static Scene withParallax(Scene scene, double slide, double horizon) {
        return (c, x, y) -> scene.radiance(c, x + slide / (1 + Math.exp((horizon - y) / 12)), y);
    }

    @ParameterizedTest
    @CsvSource({"360,240,11,3,UINT8", "360,240,-10,1,FLOAT32", "1500,600,12,3,UINT16"})
    void parallaxIsFollowedThroughAChainOfExposures(
            int width, int height, double slide, int channels, SampleType type) {
        Transform still = Transform.identity();
        List<Image> frames = IntStream.range(0, 3)
                .mapToObj(i -> withParallax(SCENE, slide * i / 2, 0.6 * height)
                        .shoot(-2 * i, Transforms.shift(1.5 * i, -i), width, height, channels, type))
                .toList();
        Alignment global = ON_FIRST.estimate(frames);
        List<Image> local = global.refined(frames).warpAll(frames);
        assertThat(local.get(0)).isSameAs(frames.get(0));
        Image truth = SCENE.shoot(-4, still, width, height, channels, type);
        double followed = Pictures.psnr(inner(local.get(2)), inner(truth));
        assertThat(followed)
                .isGreaterThan(44)
                .isGreaterThan(Pictures.psnr(inner(global.warp(2, frames.get(2))), inner(truth)) + 5);
    }

    @Test
    void aFisheyeThatPannedIsFollowed() {
        Scene panned = (c, x, y) -> SCENE.radiance(
                c, x + 9 * Math.cos((y - 120) / 110) - 3 * Math.sin((x - 180) / 70), y + (x - 180) * (y - 120) / 7000);
        List<Image> frames = List.of(SCENE.shoot(0), panned.shoot(-1.5));
        Image warped = ON_FIRST.estimate(frames).refined(frames).warp(1, frames.get(1));
        assertThat(Pictures.psnr(inner(warped), inner(SCENE.shoot(-1.5)))).isGreaterThan(40);
    }

    @Test
    void whereTheReferenceIsClippedTheFieldComesFromTheSurroundings() {
        Scene window =
                (c, x, y) -> Math.hypot(x - 180, y - 190) < 22 ? 3 + 2 * Math.sin(x / 2) : SCENE.radiance(c, x, y);
        List<Image> frames =
                List.of(window.shoot(0), withParallax(window, 4, 110).shoot(-2.5));
        Image warped = ON_FIRST.estimate(frames).refined(frames).warp(1, frames.get(1));
        assertThat(Pictures.psnr(
                        warped.crop(166, 176, 28, 28), window.shoot(-2.5).crop(166, 176, 28, 28)))
                .isGreaterThan(30);
    }

    @Test
    void aStillBracketIsNotTouchedAndThreadsChangeNothing() {
        List<Image> still = Spoiling.NOISE.spoil(List.of(SCENE.shoot(0), SCENE.shoot(-2), SCENE.shoot(2)), 1);
        assertThat(ON_FIRST.estimate(still).refined(still).warpAll(still)).containsExactlyElementsOf(still);

        List<Image> frames = List.of(SCENE.shoot(0), withParallax(SCENE, 4, 140).shoot(-1));
        List<Image> warped = IntStream.of(1, 5)
                .mapToObj(threads -> ON_FIRST.execution(Execution.standard().threads(threads))
                        .estimate(frames)
                        .refined(frames)
                        .warp(1, frames.get(1)))
                .toList();
        assertThat(warped.get(0).hasSameSamples(warped.get(1))).isTrue();
    }

    @Property(seed = "1", tries = 20)
    void aBentWarpAgreesWithAPlainOne(@ForAll long seed) {
        Random random = new Random(seed);
        Image frame = Pictures.draw(
                120, 300, 1, (c, x, y) -> 0.5 + 0.2 * Math.sin(x / 5.0) + 0.2 * Math.cos(y / 4.0 + x / 9.0));
        Transform transform = Scene.shake(random, 120, 300);
        FlowField field = new FlowField(6, 15, 10, 20);
        for (int i = 0; i < field.dx.length; i++) {
            field.dx[i] = random.nextFloat(-2, 2);
            field.dy[i] = random.nextFloat(-2, 2);
        }
        Image warped = Warp.apply(frame, transform, field, new Area(5, 8, 110, 290), false, Execution.standard());
        Image plain = Pictures.draw(110, 290, 1, (c, column, row) -> {
            double x = column + 5 + (double) field.at(field.dx, column + 5, row + 8);
            double y = row + 8 + (double) field.at(field.dy, column + 5, row + 8);
            return Spoiling.between(frame, 0, transform.mapX(x, y), transform.mapY(x, y));
        });
        assertThat(Pictures.largestDifference(inner(warped), inner(plain))).isLessThan(0.01);
    }

    private static Image inner(Image image) {
        return image.crop(20, 20, image.width() - 40, image.height() - 40);
    }
}
