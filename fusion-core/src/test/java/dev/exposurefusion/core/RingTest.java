package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the light only falls with the distance from a lamp, so must the picture. */
class RingTest {
    @ParameterizedTest
    @CsvSource({"1,natural,3", "1,neutral,3", "3,natural,6"})
    void theMoonHasNoRim(int scale, String look, double levels) {
        double limb = 32 * scale;
        DoubleUnaryOperator light = radius -> 32
                * (1 / (1 + Math.exp(2 * (radius - limb)))
                        + 0.003 * Math.exp(-Math.max(radius - limb, 0) / (12 * scale)));

        assertThat(greatestRise(Fusion.standard().with("look", look), 200 * scale, light, 3))
                .isLessThan(levels);
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural", "neutral"})
    void theSunInABrightSkyHasNoRing(String look) {
        DoubleUnaryOperator light = radius -> 0.6 + 30 / Math.pow(1 + radius * radius / 25, 1.5);

        assertThat(greatestRise(Fusion.standard().with("look", look), 200, light, 2))
                .isLessThan(3);
    }

    /** Returns by how many levels the result rises again on the way out from the centre. */
    private static double greatestRise(Fusion fusion, int half, DoubleUnaryOperator light, int stops) {
        Image result = fusion.fuse(IntStream.rangeClosed(-2, 2)
                .mapToObj(k -> Pictures.draw(2 * half, 2 * half, 3, SampleType.UINT8, (c, x, y) -> {
                    double exposed = light.applyAsDouble(Math.hypot(x - half, y - half)) * Math.pow(2, k * stops);
                    return Math.pow(exposed * (1 - 0.05 * c), 1 / 2.2);
                }))
                .toList());
        double darkest = 1;
        double rise = 0;
        for (int x = half; x < half + half / 4; x++) {
            double luma =
                    RoundedLuma.of(result.sample(0, x, half), result.sample(1, x, half), result.sample(2, x, half));
            darkest = Math.min(darkest, luma);
            rise = Math.max(rise, luma - darkest);
        }
        return 255 * rise;
    }
}
