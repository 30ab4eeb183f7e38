package dev.exposurefusion.detail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WgifTest {
    private final Fusion wgif = Fusion.method("wgif");
    private final Fusion detail = Fusion.method("wgif-detail");

    /** A dim textured room with a bright textured window. */
    private static List<Image> room(int width, int height, int count, int seed) {
        return IntStream.range(0, count)
                .mapToObj(stop -> Pictures.draw(width, height, 3, (c, x, y) -> {
                    boolean window = Math.abs(2 * x - width) < width / 3 && Math.abs(2 * y - height) < height / 3;
                    double light = (window ? 0.5 : 0.01) * (1 + 0.2 * c) * (0.6 + 0.4 * Pictures.noise(seed, x, y));
                    return Math.min(Math.pow(light * Math.pow(5, stop), 1 / 2.2), 1)
                            - 0.01 * Pictures.noise(seed + stop + 1, x, y);
                }))
                .toList();
    }

    @Test
    void matchesTheExpectedPictures() {
        List<Image> frames = ImageFiles.readAll(Shared.files("data/small"));
        for (Fusion method : List.of(wgif, detail, detail.with("solver", "direct"))) {
            Image expected = ImageFiles.read(Shared.path("expected/small-" + method.name() + ".png"));
            assertThat(Pictures.psnr(method.sampleType(SampleType.UINT16).fuse(frames), expected))
                    .as(method.toString())
                    .isGreaterThan(50);
        }
    }

    @Test
    void overshootsLessThanMertens() {
        List<Image> frames = room(128, 128, 3, 1);
        double classic = overshoot(Fusion.method("mertens").fuse(frames));
        assertThat(classic).isGreaterThan(0.001);
        assertThat(overshoot(wgif.fuse(frames))).isLessThan(classic / 4);
    }

    @Test
    void equalFramesGiveThatFrameAtAnyDepth() {
        Image frame = room(70, 45, 1, 1).get(0);
        for (String levels : List.of("1", "2", "4", "5", "deepest")) {
            assertThat(Pictures.psnr(wgif.with("levels", levels).fuse(frame, frame), frame))
                    .isGreaterThan(110);
        }
    }

    @Test
    void thetaZeroGivesWgifAndMoreThetaGivesMoreDetail() {
        List<Image> frames = room(64, 48, 3, 1);
        assertThat(detail.with("theta", 0).fuse(frames).hasSameSamples(wgif.fuse(frames)))
                .isTrue();
        assertThat(Stream.of(0, 1, 2)
                        .map(theta -> roughness(detail.with("theta", theta).fuse(frames))))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Property(seed = "5", tries = 60)
    void theDirectSolverAgreesWithEjml(
            @ForAll @IntRange(min = 1, max = 300) int width,
            @ForAll @IntRange(min = 1, max = 70) int height,
            @ForAll @IntRange(min = 1, max = 4) int count,
            @ForAll @IntRange(max = 99) int seed) {
        List<Image> frames = room(width, height, count, seed);
        assertThat(Pictures.psnr(
                        detail.fuse(frames), detail.with("solver", "direct").fuse(frames)))
                .isGreaterThan(70);
    }

    @Test
    void whatIsMaskedOutAddsNoDetail() {
        Image flat = Pictures.draw(40, 30, 3, (c, x, y) -> 0.3 + 0.004 * x);
        Image hidden = room(40, 30, 1, 1).get(0).withMask(Pictures.draw(40, 30, 1, (c, x, y) -> 0));
        assertThat(Pictures.psnr(detail.fuse(flat, hidden), detail.fuse(flat))).isGreaterThan(70);
    }

    @Test
    void offersItsParameters() {
        String shared = "levels=standard-2 radius=4 lambda=0.0009765625 ";
        assertThat(wgif).hasToString("wgif " + shared + "stretch=false black=1 white=1");
        assertThat(detail).hasToString("wgif-detail " + shared + "theta=1 solver=ejml stretch=false black=1 white=1");
    }

    private static double overshoot(Image image) {
        return Pictures.mean(image.width(), image.height(), (c, x, y) -> Math.max(image.sample(c, x, y) - 1, 0));
    }

    private static double roughness(Image image) {
        return Pictures.mean(
                image.width() - 1,
                image.height(),
                (c, x, y) -> Math.abs(image.sample(c, x + 1, y) - image.sample(c, x, y)));
    }
}
