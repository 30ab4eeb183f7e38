package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Draws and compares the tests' pictures. */
public final class Pictures {
    private Pictures() {}

    public interface Paint {
        double at(int channel, int x, int y);
    }

    public static Image draw(int width, int height, int channels, SampleType type, Paint paint) {
        Image.Builder image = Image.builder(width, height, channels, type);
        for (int c = 0; c < channels; c++) {
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    image.setSample(c, x, y, (float) paint.at(c, x, y));
                }
            }
        }
        return image.build();
    }

    public static Image noise(int width, int height, int channels, SampleType type, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return draw(width, height, channels, type, (c, x, y) -> random.nextDouble());
    }

    public static Arbitrary<List<Image>> brackets() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 70),
                        Arbitraries.integers().between(1, 70),
                        Arbitraries.of(3, 1),
                        Arbitraries.of(SampleType.class),
                        Arbitraries.integers().between(1, 5),
                        Arbitraries.integers())
                .as((width, height, channels, type, count, seed) -> IntStream.range(0, count)
                        .mapToObj(i -> noise(width, height, channels, type, (long) seed + i))
                        .toList());
    }

    /** A dim textured room with a window 40 times as bright in its middle third, shot at each gain. */
    public static List<Image> room(int width, int height, double... gains) {
        return Arrays.stream(gains)
                .mapToObj(gain -> draw(width, height, 3, SampleType.UINT8, (c, x, y) -> {
                    boolean window = 3 * x / width == 1 && 3 * y / height == 1;
                    double texture = 1
                            + 0.25 * Math.sin(0.9 * x) * Math.sin(0.7 * y)
                            + 0.2 * Math.sin(40.0 * x / width + 30.0 * y / height);
                    double light = window ? 2 * (0.7 + 0.15 * c) : 0.05 * (1 - 0.2 * c);
                    return Math.pow(gain * light * texture, 1 / 2.2);
                }))
                .toList();
    }

    public static double[][] plane(Image image, int channel) {
        double[][] plane = new double[image.height()][image.width()];
        for (int y = 0; y < image.height(); y++) {
            int row = y;
            Arrays.setAll(plane[y], x -> image.sample(channel, x, row));
        }
        return plane;
    }

    public static java.util.DoubleSummaryStatistics samples(Image image) {
        return IntStream.range(0, image.channels())
                .mapToObj(c -> plane(image, c))
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
    }

    public static Image difference(Image a, Image b) {
        assertThat(List.of(a.width(), a.height(), a.channels()))
                .isEqualTo(List.of(b.width(), b.height(), b.channels()));
        return draw(
                a.width(),
                a.height(),
                a.channels(),
                SampleType.FLOAT32,
                (c, x, y) -> Math.abs(a.sample(c, x, y) - b.sample(c, x, y)));
    }

    public static double largestDifference(Image a, Image b) {
        return samples(difference(a, b)).getMax();
    }

    public static double psnr(Image a, Image b) {
        Image error = difference(a, b);
        Image squares = draw(
                a.width(),
                a.height(),
                a.channels(),
                SampleType.FLOAT32,
                (c, x, y) -> Math.pow(error.sample(c, x, y), 2));
        return -10 * Math.log10(samples(squares).getAverage());
    }

    /** Returns the mean step from each sample to the one on its right. */
    public static double texture(Image image) {
        return samples(difference(
                        image.crop(0, 0, image.width() - 1, image.height()),
                        image.crop(1, 0, image.width() - 1, image.height())))
                .getAverage();
    }
}
