package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.fixtures.NoisyBrackets;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** Each tuned kernel beside a plain twin. */
class KernelProperties {
    private final Engine engine = Execution.standard().threads(3).newEngine();

    @Provide
    Arbitrary<Image> pictures() {
        return NoisyBrackets.any().map(frames -> frames.get(0));
    }

    @Property(seed = "1", tries = 1000)
    void expAndLogAgreeWithMath(@ForAll @IntRange(min = -10_000, max = 10_000) int thousandths) {
        float[] row = {thousandths / 1000f};
        double power = row[0];
        RowMath.exp(row, row);
        assertThat(row[0] / Math.exp(power)).isCloseTo(1, within(3e-6));
        double expected = Math.log(row[0]);
        RowMath.log(row, row);
        assertThat((double) row[0]).isCloseTo(expected, within(2e-6));
    }

    @Property(seed = "2", tries = 40)
    void theBlurAgreesWithADirectSum(
            @ForAll("pictures") Image picture, @ForAll @IntRange(min = 0, max = 11) int radius) {
        double[] taps = IntStream.rangeClosed(0, radius)
                .mapToDouble(i -> radius + 1 - i)
                .toArray();
        List<double[][]> planes = IntStream.range(0, picture.channels())
                .mapToObj(c -> Pictures.plane(picture, c))
                .toList();
        Image expected =
                Pictures.draw(picture.width(), picture.height(), picture.channels(), SampleType.FLOAT32, (c, x, y) -> {
                    double sum = 0;
                    for (int j = -radius; j <= radius; j++) {
                        for (int i = -radius; i <= radius; i++) {
                            sum += taps[Math.abs(i)] * taps[Math.abs(j)] * PlainMertens.at(planes.get(c), x + i, y + j);
                        }
                    }
                    return sum / Math.pow(radius + 1, 4);
                });
        assertThat(Pictures.largestDifference(
                        engine.render(Filters.blur(Raster.of(picture), taps), SampleType.FLOAT32), expected))
                .isLessThan(1e-5);
    }

    @Property(seed = "3")
    void statisticsAgreeWithASortAndASum(
            @ForAll @IntRange(min = 1, max = 3000) int height,
            @ForAll @DoubleRange(min = 0, max = 1) double share,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Image picture = Pictures.draw(90, height, 1, SampleType.FLOAT32, (c, x, y) -> random.nextDouble(-2, 3));
        double[] sorted = Arrays.stream(Pictures.plane(picture, 0))
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        assertThat((double) engine.quantiles(Raster.of(picture), share)[0])
                .isEqualTo(sorted[(int) Math.round(share * (sorted.length - 1))]);
        assertThat(engine.mean(Raster.of(picture))[0])
                .isCloseTo(Pictures.samples(picture).getAverage(), within(1e-9));
    }

    @Property(seed = "5")
    void aShrunkSampleIsTheMeanOfItsBlock(
            @ForAll("pictures") Image picture, @ForAll @IntRange(min = 1, max = 9) int factor) {
        Image expected = Pictures.draw(
                (picture.width() + factor - 1) / factor,
                (picture.height() + factor - 1) / factor,
                picture.channels(),
                (c, x, y) -> Pictures.mean(
                        Math.min(factor, picture.width() - x * factor),
                        Math.min(factor, picture.height() - y * factor),
                        (any, i, j) -> picture.sample(c, x * factor + i, y * factor + j)));
        assertThat(Pictures.largestDifference(
                        engine.render(Filters.shrink(Raster.of(picture), factor), SampleType.FLOAT32), expected))
                .isLessThan(1e-5);
    }

    @Property(seed = "4")
    void aTabulatedCurveAgreesWithTheCurve(@ForAll("pictures") Image picture) {
        Image expected = Pictures.draw(
                picture.width(),
                picture.height(),
                picture.channels(),
                SampleType.FLOAT32,
                (c, x, y) -> Math.log1p(picture.sample(c, x, y)));
        assertThat(Pictures.largestDifference(
                        engine.render(Raster.of(picture).curve(Math::log1p), SampleType.FLOAT32), expected))
                .isLessThan(1e-6);
    }
}
