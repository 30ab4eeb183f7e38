package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** What the papers say of these methods, on drawn scenes. */
class PaperClaimsTest {
    private static final List<Image> ROOM = Pictures.room(192, 144, 0.2, 1, 6);

    @Test
    void eefStaysInRangeWhereMertensOvershoots() {
        assertThat(Pictures.samples(unclipped("mertens").fuse(ROOM)).getMax()).isGreaterThan(1.05);
        var eef = Pictures.samples(unclipped("eef").fuse(ROOM));
        assertThat(eef.getMin()).isGreaterThan(0);
        assertThat(eef.getMax()).isLessThan(1);
    }

    @Test
    void deeperPyramidsRemoveTheLowFrequencyHalo() {
        List<Image> frames = List.of(halves(0.1, 0.5), halves(0.5, 1.2));
        for (String method : List.of("mertens", "eef")) {
            double standard = driftAcrossTheLeftHalf(unclipped(method).fuse(frames));
            assertThat(standard).as(method).isGreaterThan(0.02);
            assertThat(driftAcrossTheLeftHalf(
                            unclipped(method).with("levels", "deepest").fuse(frames)))
                    .as(method)
                    .isLessThan(standard / 3);
        }
    }

    @Test
    void thePyramidHasNoSeamWhereNaiveHasOne() {
        // Flat and colourful on the left in one frame and on the right in the other, at different lumas.
        List<Image> frames = List.of(
                Pictures.draw(128, 128, 3, SampleType.FLOAT32, (c, x, y) -> 0.3 + (x < 64 ? 0.01 * c : 0)),
                Pictures.draw(128, 128, 3, SampleType.FLOAT32, (c, x, y) -> 0.7 + (x < 64 ? 0 : 0.01 * c)));
        Fusion.Builder bySaturation = Fusion.builder().metric("saturation");
        assertThat(Pictures.texture(
                        bySaturation.blender("naive").build().fuse(frames).crop(63, 0, 2, 128)))
                .isGreaterThan(0.39);
        assertThat(Pictures.texture(
                        bySaturation.blender("pyramid").build().fuse(frames).crop(63, 0, 2, 128)))
                .isLessThan(0.01);
    }

    @Test
    void aBetaOfOneLeavesTheFramesAsTheyAre() {
        assertThat(Pictures.psnr(
                        unclipped("eef").with("beta", 1).fuse(ROOM),
                        unclipped("mertens").fuse(ROOM)))
                .isGreaterThan(60);
    }

    @Test
    void recentringDrawsVeryDarkAndVeryBrightFramesTowardsMidGrey() {
        for (Image frame : List.of(halves(0.03, 0.12), halves(0.88, 0.97))) {
            double plain = Pictures.samples(unclipped("eef").fuse(frame)).getAverage();
            double recentred = Pictures.samples(
                            unclipped("eef").with("recenter", true).fuse(frame))
                    .getAverage();
            assertThat(Math.abs(recentred - 0.5)).isLessThan(0.1).isLessThan(Math.abs(plain - 0.5) / 2);
        }
    }

    private static Fusion unclipped(String method) {
        return Fusion.method(method).with("stretch", false).sampleType(SampleType.FLOAT32);
    }

    private static Image halves(double left, double right) {
        SplittableRandom random = new SplittableRandom(1);
        return Pictures.draw(
                512,
                32,
                1,
                SampleType.UINT16,
                (c, x, y) -> (x < 256 ? left : right) * (0.98 + 0.04 * random.nextDouble()));
    }

    private static double driftAcrossTheLeftHalf(Image image) {
        return Math.abs(Pictures.samples(image.crop(0, 0, 16, 32)).getAverage()
                - Pictures.samples(image.crop(232, 0, 16, 32)).getAverage());
    }
}
