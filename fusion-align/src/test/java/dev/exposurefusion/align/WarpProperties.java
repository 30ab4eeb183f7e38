package dev.exposurefusion.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.align.internal.warp.Warp;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class WarpProperties {
    private static Image warp(Image frame, Transform transform) {
        return warp(frame, transform, false);
    }

    private static Image warp(Image frame, Transform transform, boolean quick) {
        Area all = new Area(0, 0, frame.width(), frame.height());
        return Warp.apply(frame, transform, null, all, quick, Execution.standard());
    }

    @Property(seed = "1", tries = 60)
    void agreesWithAPlainTwin(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 90) int width,
            @ForAll @IntRange(min = 8, max = 300) int height,
            @ForAll SampleType type) {
        Random random = new Random(seed);
        Image frame = Pictures.noise(width, height, random.nextBoolean() ? 1 : 3, type, random.nextLong());
        double zoom = random.nextDouble(0.92, 1.08);
        Transform transform = random.nextInt(4) == 0
                ? Transforms.shift(random.nextInt(-20, 20) * 0.3 + 0.01, random.nextInt(-5, 5) + 0.02)
                : Scene.shake(random, Math.max(width, height), height)
                        .andThen(Transform.of(zoom, 0, 0, 0, zoom, 0, 0, 0, 1));
        Image warped = warp(frame, transform);
        int c = frame.channels() - 1;
        double worst = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double u = transform.mapX(x, y);
                double v = transform.mapY(x, y);
                boolean covered = u >= -1 && v >= -1 && u <= width && v <= height;
                float opacity = warped.mask().isPresent() ? warped.mask().get().sample(0, x, y) : 1;
                worst = Math.max(worst, Math.abs(opacity - (covered ? 1 : 0)));
                double expected = twin(frame, c, transform, x, y);
                expected = type == SampleType.FLOAT32 ? expected : Math.min(Math.max(expected, 0), 1);
                worst = Math.max(worst, Math.abs(warped.sample(c, x, y) - expected));
            }
        }
        assertThat(worst).isLessThan(type == SampleType.UINT8 ? 0.52 / 255 : 1e-4);
    }

    @Property(seed = "3", tries = 60)
    void aQuickShiftAgreesWithTheExactOneEvenWhereItClips(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 90) int width,
            @ForAll @IntRange(min = -30, max = 30) int quarters,
            @ForAll boolean across) {
        Image frame = Pictures.draw(
                width, 70, 3, SampleType.UINT8, (c, x, y) -> Pictures.noise((int) seed + c, x, y) > 0.5 ? 1 : 0);
        // The weights of a quarter of a pixel are whole 128ths, so only the last rounding can differ.
        Transform shift = across ? Transforms.shift(quarters / 4.0, 2) : Transforms.shift(-3, quarters / 4.0);

        assertThat(Pictures.largestDifference(warp(frame, shift, true), warp(frame, shift)))
                .isLessThan(1.01 / 255);
    }

    @Property(seed = "4", tries = 60)
    void aQuickTurnIsWithinItsStatedError(@ForAll long seed, @ForAll @IntRange(min = 8, max = 200) int width) {
        Random random = new Random(seed);
        double steepest = 0.3;
        Image frame = Pictures.draw(
                width, 70, 3, SampleType.UINT8, (c, x, y) -> 0.5 + steepest * Math.sin(0.8 * x + 0.6 * y + c));
        double turn = random.nextDouble(-0.08, 0.08);
        Transform transform =
                Transform.of(1, -turn, random.nextDouble(-5, 5), turn, 1, random.nextDouble(-5, 5), 0, 0, 1);

        assertThat(Pictures.largestDifference(warp(frame, transform, true), warp(frame, transform)))
                .isLessThan(0.06 * steepest + 2.0 / 255);
    }

    /** Interpolates down four columns to the line that row y becomes, and then along it. */
    private static double twin(Image frame, int channel, Transform transform, int x, int y) {
        double u = transform.mapX(x, y);
        double slope = (transform.mapY(x + 1, y) - transform.mapY(x, y)) / (transform.mapX(x + 1, y) - u);
        double sum = 0;
        for (int i = (int) Math.floor(u) - 1; i <= Math.floor(u) + 2; i++) {
            int column = Math.min(Math.max(i, 0), frame.width() - 1);
            double v = transform.mapY(x, y) + slope * (column - u);
            for (int j = (int) Math.floor(v) - 1; j <= Math.floor(v) + 2; j++) {
                sum += keys(i - u)
                        * keys(j - v)
                        * frame.sample(channel, column, Math.min(Math.max(j, 0), frame.height() - 1));
            }
        }
        return sum;
    }

    private static double keys(double offset) {
        double t = Math.abs(offset);
        return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((-0.5 * t + 2.5) * t - 4) * t + 2;
    }

    @Property(seed = "2", tries = 20)
    void neitherHiddenColourNorNanReachesAPixelThatCounts(@ForAll long seed) {
        Image.Builder picture = Image.builder(60, 60, 1, SampleType.FLOAT32);
        Image.Builder mask = Image.builder(60, 60, 1, SampleType.UINT8);
        for (int i = 0; i < 3600; i++) {
            boolean hidden = Math.hypot(i % 60 - 30, Math.floorDiv(i, 60) - 30) < 10;
            picture.setSample(0, i % 60, i / 60, hidden ? Float.NaN : 2.5f);
            mask.setSample(0, i % 60, i / 60, hidden ? 0 : 1);
        }
        Image warped = warp(picture.build().withMask(mask.build()), Scene.shake(new Random(seed), 60, 60));
        int counting = 0;
        for (int i = 0; i < 3600; i++) {
            assertThat(warped.sample(0, i % 60, i / 60)).isFinite();
            if (warped.mask().orElseThrow().sample(0, i % 60, i / 60) > 0) {
                counting++;
                assertThat(warped.sample(0, i % 60, i / 60)).isCloseTo(2.5f, within(1e-4f));
            }
        }
        assertThat(counting).isBetween(2900, 3300);
    }
}
