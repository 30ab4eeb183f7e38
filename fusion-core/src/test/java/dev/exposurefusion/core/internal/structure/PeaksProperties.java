package dev.exposurefusion.core.internal.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PeaksProperties {
    @Property(seed = "3")
    void wordsFindWhatAPlainSearchDoes(
            @ForAll @IntRange(min = 12, max = 50) int width,
            @ForAll @IntRange(min = 100, max = 255) int range,
            @ForAll boolean grey) {
        Image frame = Pictures.draw(
                width, 40, grey ? 1 : 3, SampleType.UINT8, (c, x, y) -> Pictures.noise(c + range, x, y) * range / 255);
        List<Integer> found = new ArrayList<>();

        Peaks.find(frame, 0, 17, (x, y) -> found.add(y * width + x));
        Peaks.find(frame, 17, 40, (x, y) -> found.add(y * width + x));

        assertThat(found)
                .isNotEmpty()
                .isEqualTo(IntStream.range(0, width * 40)
                        .filter(i -> isPeak(frame, i % width, i / width))
                        .boxed()
                        .toList());
    }

    private static boolean isPeak(Image frame, int x, int y) {
        if (x < 2 || x >= frame.width() - 2) {
            return false;
        }
        IntBinaryOperator sum = (dx, dy) -> IntStream.range(0, 3)
                .map(c -> Math.round(255 * ClampedSamples.at(frame, c, x + dx, Filters.mirror(y + dy, frame.height()))))
                .sum();
        IntBinaryOperator rise = (dx, dy) -> sum.applyAsInt(0, 0) - sum.applyAsInt(dx, dy);
        return IntStream.of(-2, 2).allMatch(far -> rise.applyAsInt(far, 0) >= 25 && rise.applyAsInt(0, far) >= 25)
                && Math.min(rise.applyAsInt(-1, 0), rise.applyAsInt(0, -1)) >= 0
                && Math.min(rise.applyAsInt(1, 0), rise.applyAsInt(0, 1)) > 0;
    }
}
