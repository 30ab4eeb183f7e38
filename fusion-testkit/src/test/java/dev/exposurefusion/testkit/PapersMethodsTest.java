package dev.exposurefusion.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.singleimage.ToneMapping;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds each paper's method to figures that a separate program, written from the papers in double precision, gave for the
 * scene drawn here. A method that misses them has changed: never replace them by the library's own.
 */
class PapersMethodsTest {
    /** Odd, and large enough for wgif to filter at two levels. */
    private static final int WIDTH = 173;

    private static final int HEIGHT = 131;

    private static final Image RADIANCE = Pictures.draw(WIDTH, HEIGHT, 3, PapersMethodsTest::light);
    private static final List<Image> BRACKET = DoubleStream.of(0.25, 1, 4, 16)
            .mapToObj(gain -> Pictures.draw(
                    WIDTH, HEIGHT, 3, SampleType.UINT8, (c, x, y) -> Math.pow(gain * light(c, x, y), 1 / 2.2)))
            .toList();

    /** Grainy coloured tiles, under light that rises by four stops to the right, around a window 16 times as bright. */
    private static double light(int channel, int x, int y) {
        boolean window = x > 60 && x < 125 && y > 20 && y < 70;
        double tile = 0.2 + 0.8 * Pictures.noise(channel, x / 11, y / 9);
        double grain = 0.7 + 0.6 * Pictures.noise(3, x, y);
        return 0.02 * Math.pow(2, 4.0 * x / WIDTH) * (window ? 16 : 1) * tile * grain;
    }

    /** The tolerances allow for floats and percentiles. Bilateral and expoblend approximate on grids. */
    @ParameterizedTest
    @CsvSource({
        "mertens, 5e-5, contrast=1.02 saturation=1.02 exposure=1.02 width=0.204 levels=6",
        "naive, 5e-5, contrast=1.02 saturation=1.02 exposure=1.02",
        "gaussian, 5e-5, sigma=5.1 contrast=1.02",
        "bilateral, 7e-3, sigma=6 range=0.12 contrast=1.2",
        "eef, 3e-4, beta=0.306 slope=false white=1.02",
        "perceptual, 5e-5, threshold=0.9 levels=6",
        "expoblend, 3e-3, beta=6.6 radius=50",
        "wgif, 5e-5, radius=5 lambda=0.001",
        "wgif-detail, 5e-5, theta=1.02 lambda=0.001",
        "sef, 3e-4, alpha=6.12 beta=0.51",
        "brighten, 5e-5, radius=5 lambda=0.001",
        "tone-mapping, 3e-4, step=2.04 beta=0.306"
    })
    void meetsFiguresThatASmallChangeWouldMiss(String method, double tolerance, String smallChanges)
            throws IOException {
        Fusion fusion = method.equals("tone-mapping") ? ToneMapping.standard() : Fusion.method(method);
        assertThat(largestError(method, fusion)).isLessThan(tolerance);
        for (String change : smallChanges.split(" ", -1)) {
            String[] setting = change.split("=", -1);
            assertThat(largestError(method, fusion.with(setting[0], setting[1])))
                    .as(change)
                    .isGreaterThan(tolerance);
        }
    }

    /** A grid's error would hide a small change, so these two are also held to the figures that they gave themselves. */
    @ParameterizedTest
    @ValueSource(strings = {"bilateral", "expoblend"})
    void anApproximationKeepsItsPixels(String method) throws IOException {
        assertThat(largestError(method + "-grid", Fusion.method(method))).isLessThan(5e-5);
    }

    private static double largestError(String method, Fusion fusion) throws IOException {
        List<Image> input = switch (method) {
            case "tone-mapping" -> List.of(RADIANCE);
            case "sef", "brighten" -> BRACKET.subList(1, 2);
            default -> BRACKET;
        };
        double[] found = figures(fusion.sampleType(SampleType.UINT16).fuse(input));
        double[] expected = expected(method);
        assertThat(found).hasSameSizeAs(expected);
        return IntStream.range(0, found.length)
                .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                .max()
                .orElseThrow();
    }

    /** Returns 7 x 5 samples that reach the edges, of each channel in turn, and then the means of 4 x 3 blocks. */
    private static double[] figures(Image result) {
        int width = WIDTH / 4;
        int height = HEIGHT / 3;
        return DoubleStream.concat(
                        IntStream.range(0, 35)
                                .mapToDouble(
                                        i -> result.sample(i % 3, i % 7 * (WIDTH - 1) / 6, i / 7 * (HEIGHT - 1) / 4)),
                        IntStream.range(0, 12)
                                .mapToObj(i -> result.crop(i % 4 * width, i / 4 * height, width, height))
                                .mapToDouble(block -> Pictures.samples(block).getAverage()))
                .toArray();
    }

    private static double[] expected(String method) throws IOException {
        try (InputStream in = PapersMethodsTest.class.getResourceAsStream("papers-methods.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .filter(line -> line.startsWith(method + " "))
                    .flatMap(line -> Stream.of(line.split(" +")).skip(1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
    }
}
