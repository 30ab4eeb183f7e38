package dev.exposurefusion.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ScoresTest {
    /** Wider and taller than a tile. */
    private static final int WIDTH = 531;

    private static final int HEIGHT = 277;

    private static Image texture(int seed, double contrast) {
        return Pictures.draw(WIDTH, HEIGHT, 1, (c, x, y) -> 0.5 + contrast * (Pictures.noise(seed, x / 2, y / 2) - 0.5))
                .convertTo(SampleType.UINT8);
    }

    @Test
    void theFrameWithMostContrastScoresBest() {
        Image vivid = texture(1, 0.8);
        List<Image> frames = List.of(texture(1, 0.2), vivid);
        assertThat(MefSsim.score(frames, vivid)).isGreaterThan(0.999);
        assertThat(MefSsim.score(frames, frames.get(0))).isBetween(0.4, 0.6);
        assertThat(MefSsim.score(frames, texture(1, -0.8))).isZero();
    }

    @Test
    void mefSsimMapAgreesWithThePapersFormula() {
        List<Image> frames = List.of(texture(1, 0.5), texture(2, 0.4), texture(1, 0.1));
        Image result = texture(1, 0.7);
        Image map = MefSsim.map(frames, result);
        for (int x = 5; x < WIDTH - 5; x += 13) {
            for (int y = 5; y < HEIGHT - 5; y += 19) {
                assertThat((double) map.sample(0, x, y)).isCloseTo(similarity(frames, result, x, y), within(1e-4));
            }
        }
    }

    @Test
    void lostDetailCountsAndMapsWhatIsClipped() {
        Image frame = texture(1, 0.8);
        Image clipped = Pictures.draw(WIDTH, HEIGHT, 1, (c, x, y) -> x < 103 ? 2 : frame.sample(0, x, y));
        assertThat(LostDetail.score(List.of(frame), frame)).isZero();
        assertThat(LostDetail.score(List.of(frame), clipped)).isCloseTo(100.0 / WIDTH, within(0.001));
        Image map = LostDetail.map(List.of(frame), clipped);
        assertThat(map.sample(0, 50, 50)).isEqualTo(1);
        assertThat(map.sample(0, 300, 50)).isZero();
    }

    @Test
    void flatPicturesHaveFiniteScores() {
        for (int level = 0; level <= 1; level++) {
            double value = level;
            Image flat = Pictures.draw(176, 176, 3, (c, x, y) -> value);
            assertThat(MefSsim.score(List.of(flat, flat), flat)).isEqualTo(1);
            assertThat(LostDetail.score(List.of(flat), flat)).isZero();
            assertThat(Tmqi.score(flat, flat).fidelity()).isCloseTo(1, within(1e-9));
            assertThat(Tmqi.score(flat, flat).naturalness()).isBetween(0.0, 1e-6);
        }
    }

    @Test
    void tmqiIgnoresUnitsAndSurvivesBadRadiance() {
        // Texture at every scale, for fidelity asks that each be visible.
        Image picture = Pictures.draw(
                        WIDTH,
                        HEIGHT,
                        1,
                        (c, x, y) -> 0.1 + 0.3 * Pictures.noise(1, x, y) + 0.5 * Pictures.noise(2, x / 16, y / 16))
                .convertTo(SampleType.UINT8);
        Tmqi plain = Tmqi.score(picture, picture);
        assertThat(plain.fidelity()).isGreaterThan(0.999);
        float[] bad = {Float.NaN, -5, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY};
        Image spoilt = Pictures.draw(
                WIDTH, HEIGHT, 1, (c, x, y) -> y == 90 && x < bad.length ? bad[x] : 1e15 * picture.sample(0, x, y));
        assertThat(Tmqi.score(spoilt, picture).quality()).isCloseTo(plain.quality(), within(0.002));
        Image half = Pictures.draw(WIDTH, HEIGHT, 1, (c, x, y) -> x < 200 ? 1 : picture.sample(0, x, y));
        Image map = Tmqi.map(picture, half);
        assertThat(map.sample(0, 50, 50)).isLessThan(0.05f);
        assertThat(map.sample(0, 300, 50)).isGreaterThan(0.95f);
    }

    @Test
    void threadsChangeNothingAndCancellationStopsTheWork() {
        List<Image> frames = List.of(texture(1, 0.5), texture(2, 0.4));
        Image result = texture(1, 0.1);
        Execution one = Execution.standard().threads(1);
        Execution five = one.threads(5);
        assertThat(MefSsim.score(frames, result, five)).isEqualTo(MefSsim.score(frames, result, one));
        assertThat(LostDetail.score(frames, result, five)).isEqualTo(LostDetail.score(frames, result, one));
        assertThat(Tmqi.score(frames.get(0), result, five)).isEqualTo(Tmqi.score(frames.get(0), result, one));
        assertThatThrownBy(() -> MefSsim.score(frames, result, one.cancelWhen(() -> true)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void picturesThatCannotBeScoredSayWhy() {
        Image large = texture(1, 0.5);
        Image small = large.crop(0, 0, 200, 43);
        Image least = large.crop(0, 0, 44, 44);
        assertThat(MefSsim.score(List.of(least), least)).isGreaterThan(0.999);
        assertThatThrownBy(() -> MefSsim.score(List.of(small), small))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("200 x 43", "too small", "44");
        assertThatThrownBy(() -> Tmqi.score(small, small)).hasMessageContaining("176");
        assertThatThrownBy(() -> LostDetail.score(List.of(large), small)).hasMessageContaining("same size");
        assertThatThrownBy(() -> LostDetail.score(List.of(), small)).hasMessageContaining("no frames");
    }

    private static double similarity(List<Image> frames, Image result, int x, int y) {
        List<double[]> patches =
                frames.stream().map(frame -> patch(frame, x, y)).toList();
        double[] sum = new double[121];
        patches.forEach(patch -> Arrays.setAll(sum, i -> sum[i] + patch[i]));
        double[] norms = patches.stream().mapToDouble(ScoresTest::norm).toArray();
        double power =
                Math.min(Math.tan(Math.PI / 2 * norm(sum) / Arrays.stream(norms).sum()), 10);
        double[] desired = new double[121];
        for (double[] patch : patches) {
            Arrays.setAll(desired, i -> desired[i] + Math.pow(norm(patch), power - 1) * patch[i]);
        }
        double gain = Arrays.stream(norms).max().orElseThrow() / norm(desired);
        Arrays.setAll(desired, i -> gain * desired[i]);
        double[] shown = patch(result, x, y);
        double c = Math.pow(0.03 * 255, 2);
        return (2 * covariance(desired, shown) + c) / (covariance(desired, desired) + covariance(shown, shown) + c);
    }

    private static double[] patch(Image image, int x, int y) {
        double[] patch = new double[121];
        Arrays.setAll(patch, i -> 255.0 * image.sample(0, x + i % 11 - 5, y + i / 11 - 5));
        double mean = Arrays.stream(patch).sum() / 121;
        return Arrays.stream(patch).map(sample -> sample - mean).toArray();
    }

    private static double norm(double[] patch) {
        return Math.sqrt(Arrays.stream(patch).map(sample -> sample * sample).sum());
    }

    private static double covariance(double[] a, double[] b) {
        double[] sums = new double[4];
        for (int i = 0; i < 121; i++) {
            int row = i / 11;
            double weight = Math.exp(-(Math.pow(i % 11 - 5, 2) + Math.pow(row - 5, 2)) / 4.5);
            sums[0] += weight;
            sums[1] += weight * a[i];
            sums[2] += weight * b[i];
            sums[3] += weight * a[i] * b[i];
        }
        return sums[3] / sums[0] - sums[1] * sums[2] / (sums[0] * sums[0]);
    }
}
