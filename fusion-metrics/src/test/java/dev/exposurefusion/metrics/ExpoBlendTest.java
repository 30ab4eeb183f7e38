package dev.exposurefusion.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.fixtures.Shared;
import dev.exposurefusion.io.ImageFiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ExpoBlendTest {
    private final Fusion expoblend = Fusion.method("expoblend").sampleType(SampleType.FLOAT32);

    private static Image texture(int width, int height, double contrast) {
        return Pictures.draw(width, height, 1, (c, x, y) -> 0.2 + contrast * Pictures.noise(1, x, y))
                .convertTo(SampleType.UINT8);
    }

    @Test
    void matchesTheExpectedPicture() {
        Image fused = expoblend.fuse(ImageFiles.readAll(Shared.files("data/small")));
        assertThat(Pictures.psnr(fused, ImageFiles.read(Shared.path("expected/small-expoblend.png"))))
                .isGreaterThan(50);
    }

    @Test
    void aLargerBetaMovesWeightToTheFrameWithMostEntropy() {
        List<Image> frames = List.of(texture(60, 50, 0.05), texture(60, 50, 0.6));
        List<Float> shares = Stream.of(0, 2, 6, 20, 200)
                .map(beta -> expoblend.with("beta", beta).weights(frames).get(1).sample(0, 30, 25))
                .toList();
        assertThat(shares).isSorted().doesNotHaveDuplicates();
        assertThat(shares.get(0)).isCloseTo(0.5f, within(1e-6f));
        assertThat(shares.get(4)).isCloseTo(1, within(1e-6f));
        assertThat(Pictures.psnr(expoblend.with("beta", 1000).fuse(frames), frames.get(1)))
                .isGreaterThan(100);
    }

    @Test
    void flatFramesAreAveragedInTheLogDomain() {
        Image fused = expoblend.fuse(Pictures.draw(9, 9, 1, (c, x, y) -> 0), Pictures.draw(9, 9, 1, (c, x, y) -> 1));
        assertThat((double) fused.sample(0, 4, 4)).isCloseTo(Math.sqrt(2) - 1, within(1e-6));
    }

    @Property(seed = "3", tries = 40)
    void theSlidingHistogramAgreesWithCounting(
            @ForAll @IntRange(min = 1, max = 45) int width,
            @ForAll @IntRange(min = 1, max = 45) int height,
            @ForAll @IntRange(min = 2, max = 30) int radius) {
        Image plain = texture(width, height, 0.1);
        Image rich = texture(width, height, 0.7);
        Image weight =
                expoblend.with("radius", radius).weights(List.of(plain, rich)).get(1);
        int spacing = Math.max(1, radius / 6);
        for (int y = 0; y < height; y += spacing) {
            for (int x = 0; x < width; x += spacing) {
                double a = entropy(plain, x, y, radius);
                double b = entropy(rich, x, y, radius);
                assertThat((double) weight.sample(0, x, y))
                        .isCloseTo(1 / (1 + Math.exp(6 * (a - b) / (a + b + 1e-12))), within(1e-4));
            }
        }
    }

    @Test
    void offersItsParameters() {
        assertThat(expoblend).hasToString("expoblend beta=6 radius=59 stretch=false black=1 white=1");
    }

    private static double entropy(Image image, int centreX, int centreY, int radius) {
        int[] counts = new int[256];
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                if ((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY) < radius * radius) {
                    counts[(int) Math.rint(255 * Math.log1p(image.sample(0, x, y)))]++;
                }
            }
        }
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts)
                .filter(count -> count > 0)
                .mapToDouble(count -> -count / total * Math.log(count / total))
                .sum();
    }
}
