package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.fixtures.Pictures;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What no look may spoil. Each case runs at the working size, and at one that has finer levels too. */
@ParameterizedClass
@CsvSource({"natural,300", "natural,1200", "interior,300", "interior,1200", "neutral,300", "neutral,1200"})
record EveryLookTest(String look, int width) {
    @ParameterizedTest
    @ValueSource(ints = {3, 25})
    void aLampOfAnySizeKeepsTheColourThatTheDarkestFrameHolds(int size) {
        double[][] lamps = {{0.75, 0.015, 0.003}, {0.003, 0.015, 0.75}, {0.015, 0.75, 0.015}, {0.75, 0.3, 0.003}};
        int pitch = width / lamps.length;
        int radius = size == 3 ? size : width / size;
        List<Image> frames = shot(
                (c, x, y) -> Math.hypot(x % pitch - pitch / 2.0, y - width / 4.0) < radius
                        ? lamps[x / pitch][c]
                        : 0.001 + 0.0002 * Math.sin(0.3 * x + y),
                1,
                4,
                16,
                64);

        Image fused = fuse(frames);

        for (int x = pitch / 2; x < width; x += pitch) {
            assertSameColour(fused, frames.get(0), x, width / 4);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aDeepRedOnAPaleWallStaysRed(int thickness) {
        List<Image> frames = shot(
                (c, x, y) -> y >= 70 && y < 70 + thickness ? (c == 0 ? 0.05 : 0.002) : 0.2 + 0.02 * Math.sin(x + y),
                0.25,
                1,
                4);
        int y = 70 + thickness / 2;

        Image fused = fuse(frames);

        assertThat(fused.sample(0, 150, y)).isGreaterThan(0.7f * frames.get(1).sample(0, 150, y));
        assertSameColour(fused, frames.get(2), 150, y);
    }

    @Test
    void aVeiledSunIsBrighterThanItsGlowAndHasNoDarkRing() {
        List<Image> frames = shot(
                (c, x, y) -> {
                    double distance = Math.hypot(x - width / 2.0, y - width / 4.0) / width;
                    return 0.25
                            + (1 - 0.3 * c)
                                    * (12 * Math.exp(-Math.pow(distance / 0.02, 2)) + 1.5 * Math.exp(-distance / 0.06));
                },
                0.06,
                0.4,
                2.5);

        Image fused = fuse(frames);

        double[] outwards = IntStream.range(0, 20)
                .mapToDouble(step -> Pictures.meanLuma(fused.crop(width / 2 + step * width / 100, width / 4, 1, 1)))
                .toArray();
        assertThat(outwards[0]).isGreaterThan(0.85).isGreaterThan(outwards[6]);
        for (int step = 1; step < outwards.length; step++) {
            assertThat(outwards[step])
                    .isLessThan(Arrays.stream(outwards, 0, step).min().orElseThrow() + 0.03);
        }
    }

    private List<Image> shot(Pictures.Paint light, double... gains) {
        return Pictures.bracket(width, width / 2, light, gains);
    }

    private Image fuse(List<Image> frames) {
        return Fusion.standard().with("look", look).fuse(frames);
    }

    private static void assertSameColour(Image fused, Image frame, int x, int y) {
        float[] held = hueAndSaturation(frame, x, y);
        float[] kept = hueAndSaturation(fused, x, y);
        assertThat(kept[1]).as("saturation at %d", x).isGreaterThan(0.7f * held[1]);
        assertThat(Math.abs(Math.IEEEremainder(360 * (kept[0] - held[0]), 360)))
                .as("hue at %d", x)
                .isLessThan(10);
    }

    private static float[] hueAndSaturation(Image image, int x, int y) {
        Color colour = new Color(image.sample(0, x, y), image.sample(1, x, y), image.sample(2, x, y));
        return Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null);
    }
}
