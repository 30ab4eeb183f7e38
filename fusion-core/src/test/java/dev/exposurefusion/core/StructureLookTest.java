package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.awt.Color;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureLookTest {
    private static final Fusion STRUCTURE = Fusion.standard();
    private static final Fusion BALANCED = STRUCTURE.with("highlights", -1).with("shadows", 1);

    @ParameterizedTest
    @CsvSource({"300,12", "300,3", "1600,60", "1600,3"})
    void aLampOfAnySizeKeepsTheColourThatTheDarkestFrameHolds(int width, int radius) {
        double[][] lamps = {{0.75, 0.015, 0.003}, {0.003, 0.015, 0.75}, {0.015, 0.75, 0.015}, {0.75, 0.3, 0.003}};
        int pitch = width / lamps.length;
        List<Image> frames = DoubleStream.of(1, 4, 16, 64)
                .mapToObj(gain -> Pictures.draw(width, width / 2, 3, SampleType.UINT8, (c, x, y) -> {
                    boolean lit = Math.hypot(x % pitch - pitch / 2.0, y - width / 4.0) < radius;
                    return Math.pow(
                            gain * (lit ? lamps[x / pitch][c] : 0.001 + 0.0002 * Math.sin(0.3 * x + y)), 1 / 2.2);
                }))
                .toList();
        Image fused = STRUCTURE.fuse(frames);
        for (int x = pitch / 2; x < width; x += pitch) {
            float[] held = hueAndSaturation(frames.get(0), x, width / 4);
            float[] kept = hueAndSaturation(fused, x, width / 4);
            assertThat(kept[1]).as("saturation at %d", x).isGreaterThan(0.7f * held[1]);
            assertThat(Math.abs(Math.IEEEremainder(360 * (kept[0] - held[0]), 360)))
                    .as("hue at %d", x)
                    .isLessThan(10);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1200})
    void highlightsMoveTheViewAndShadowsTheRoom(int width) {
        List<Image> frames = Pictures.room(width, width * 2 / 3, 0.2, 0.6, 2);
        Image neutral = STRUCTURE.fuse(frames);
        for (int sign : new int[] {-1, 1}) {
            Image highlights = STRUCTURE.with("highlights", sign).fuse(frames);
            Image shadows = STRUCTURE.with("shadows", sign).fuse(frames);
            double ofView = sign * (level(highlights, 0.45) - level(neutral, 0.45));
            double ofRoom = sign * (level(shadows, 0.05) - level(neutral, 0.05));
            double roomToMove = sign > 0 ? 1 - level(neutral, 0.45) : level(neutral, 0.45);
            assertThat(ofView).isGreaterThan(0.1 * roomToMove);
            assertThat(level(highlights, 0.05)).isCloseTo(level(neutral, 0.05), within(0.03));
            assertThat(ofRoom).isGreaterThan(0.04);
            assertThat(level(shadows, 0.45)).isCloseTo(level(neutral, 0.45), within(0.03));
        }
        assertThat(Pictures.largestDifference(STRUCTURE.with("shadows", 0.001).fuse(frames), neutral))
                .isLessThan(0.005);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1200})
    void theControlsLeaveNoHaloAndKeepTexture(int width) {
        List<Image> frames = Pictures.room(width, width * 2 / 3, 0.2, 1, 6);
        Image neutral = STRUCTURE.fuse(frames);
        Image balanced = BALANCED.fuse(frames);
        DoubleUnaryOperator change = at -> level(balanced, at) - level(neutral, at);
        // The window's edge is at a third. Each side must change as much beside it as far from it.
        assertThat(change.applyAsDouble(0.29)).isCloseTo(change.applyAsDouble(0.15), within(0.03));
        assertThat(change.applyAsDouble(0.35)).isCloseTo(change.applyAsDouble(0.48), within(0.03));
        assertThat(Pictures.texture(balanced)).isGreaterThan(0.9 * Pictures.texture(neutral));
    }

    @Test
    void aWhiteScreenStaysWhiteAndBlackStaysBlack() {
        List<Image> frames = DoubleStream.of(0.3, 1, 4)
                .mapToObj(gain -> Pictures.draw(300, 200, 3, SampleType.UINT8, (c, x, y) -> {
                    double light = x < 40
                            ? 0
                            : Math.abs(x - 150) < 40 && Math.abs(y - 100) < 30 ? 2 : 0.05 + 0.01 * Math.sin(x + y);
                    return Math.pow(gain * light, 1 / 2.2);
                }))
                .toList();
        Image balanced = BALANCED.fuse(frames);
        assertThat(balanced.sample(1, 150, 100))
                .isGreaterThan(0.88f)
                .isGreaterThan(STRUCTURE.fuse(frames).sample(1, 150, 100) - 0.03f);
        assertThat(balanced.sample(1, 10, 100))
                .isLessThan(STRUCTURE.fuse(frames).sample(1, 10, 100) + 0.05f);
    }

    /** Returns the mean of a narrow strip at mid height, from this share of the width on. */
    private static double level(Image image, double at) {
        return Pictures.meanLuma(
                image.crop((int) (at * image.width()), image.height() * 2 / 5, image.width() / 40, image.height() / 5));
    }

    private static float[] hueAndSaturation(Image image, int x, int y) {
        Color colour = new Color(image.sample(0, x, y), image.sample(1, x, y), image.sample(2, x, y));
        return Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null);
    }
}
