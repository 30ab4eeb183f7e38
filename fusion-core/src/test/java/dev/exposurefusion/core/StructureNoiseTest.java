package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Spoiling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case runs at the working size, and at one that has finer levels too. */
class StructureNoiseTest {
    private static final Fusion STRUCTURE = Fusion.standard().with("look", "neutral");

    @ParameterizedTest
    @ValueSource(ints = {300, 1000})
    void equalExposuresAreAveraged(int width) {
        Image clean = Pictures.room(width, width * 2 / 3, 2).get(0);
        List<Image> shots = Spoiling.NOISE.spoil(Collections.nCopies(5, clean), 1);
        assertThat(Pictures.psnr(STRUCTURE.fuse(shots), clean)).isGreaterThan(Pictures.psnr(shots.get(0), clean) + 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1000})
    void theNoisiestFrameDoesNotWinAndDenoiseSetsHowFirmly(int width) {
        List<Image> frames = Spoiling.AUTO_ISO.spoil(sky(width, (x, y) -> 0), 1);
        double[] grain = DoubleStream.of(0, 1, 2)
                .map(strength ->
                        Pictures.texture(STRUCTURE.with("denoise", strength).fuse(frames)))
                .toArray();
        assertThat(grain[1]).isLessThan(Pictures.texture(frames.get(2))).isLessThan(grain[0] / 2);
        assertThat(grain[2]).isLessThan(0.92 * grain[1]);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1000})
    void faintDetailThatTheFramesAgreeOnKeepsItsContrast(int width) {
        List<Image> clean = sky(width, (x, y) -> 0.004 * Math.sin(x));
        Image fused = STRUCTURE.fuse(Spoiling.NOISE.spoil(clean, 1));
        assertThat(ripple(fused)).isGreaterThan(0.85 * ripple(clean.get(2)));
    }

    @ParameterizedTest
    @CsvSource({"300,0", "300,2", "1000,0", "1000,2"})
    void hotPixelsOfAnyFrameAreDropped(int width, int hotFrame) {
        List<Image> clean = Spoiling.NOISE.spoil(sky(width, (x, y) -> 0), 1);
        List<Image> frames = new ArrayList<>(clean);
        frames.set(hotFrame, Pictures.draw(width, clean.get(0).height(), 3, SampleType.UINT8, (c, x, y) -> {
            double glow = Math.exp(-Math.hypot(x % 50 - 25, y % 50 - 25));
            return clean.get(hotFrame).sample(c, x, y) + (c == x / 50 % 3 ? 0.7 * glow : 0);
        }));
        Image expected = STRUCTURE.fuse(clean);
        assertThat(Pictures.largestDifference(STRUCTURE.with("denoise", 0).fuse(frames), expected))
                .isGreaterThan(0.2);
        assertThat(Pictures.largestDifference(STRUCTURE.fuse(frames), expected)).isLessThan(0.08);
    }

    @ParameterizedTest
    @CsvSource({"300,0.03,0", "300,1,0", "300,0.3,4", "1000,0.03,0", "1000,1,0", "1000,0.3,4"})
    void starsStayEvenIfTheyDriftOrOnlyOneFrameCanShowThem(int width, double light, int drift) {
        List<Image> frames = IntStream.range(0, 3)
                .mapToObj(i -> {
                    double gain = Math.pow(12, i - 2);
                    return Spoiling.grain(
                            Pictures.draw(width, width * 2 / 3, 3, (c, x, y) -> {
                                double star = light
                                        * Math.exp(-Math.pow(
                                                Math.hypot((x + drift * (2 - i)) % 50 - 25, y % 50 - 25), 2));
                                return Math.pow(gain * (0.004 + star), 1 / 2.2);
                            }),
                            0.25,
                            i);
                })
                .toList();
        Image fused = STRUCTURE.fuse(frames);
        Image credulous = STRUCTURE.with("denoise", 0).fuse(frames);
        for (int x = 25; x < width; x += 50) {
            assertThat(rise(fused, x))
                    .isGreaterThan(0.7 * rise(credulous, x))
                    .isGreaterThan(0.5 * rise(frames.get(2), x));
        }
    }

    private static double rise(Image image, int x) {
        return image.sample(1, x, 75)
                - Pictures.samples(image.crop(x - 2, 85, 5, 5)).getAverage();
    }

    private static double ripple(Image image) {
        return Pictures.mean(
                image.width(),
                image.height(),
                (c, x, y) -> (image.sample(c, x, y) - image.sample(c, x / 44 * 44, y)) * Math.sin(x));
    }

    /** A sky that brightens downwards, with some light added, at three exposures a stop apart. */
    private static List<Image> sky(int width, DoubleBinaryOperator added) {
        int height = width * 2 / 3;
        return DoubleStream.of(0.5, 1, 2)
                .mapToObj(gain -> Pictures.draw(
                        width,
                        height,
                        3,
                        SampleType.UINT16,
                        (c, x, y) -> Math.pow(
                                gain * (0.04 + 0.01 * c + 0.1 * y / height + added.applyAsDouble(x, y)), 1 / 2.2)))
                .toList();
    }
}
