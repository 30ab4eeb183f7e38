package dev.exposurefusion.core.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exposurefusion.core.Execution;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowBandsProperties {
    private static final Execution THREADS = Execution.standard().threads(3);

    @Property(seed = "1", tries = 50)
    void eachRowIsVisitedOnce(@ForAll @IntRange(max = 700) int height, @ForAll @IntRange(min = 1, max = 90) int size) {
        AtomicIntegerArray inBands = new AtomicIntegerArray(height);
        AtomicIntegerArray byRow = new AtomicIntegerArray(height);
        RowBands.run(
                height,
                size,
                THREADS.newEngine(),
                (from, to) -> IntStream.range(from, to).forEach(inBands::incrementAndGet));
        RowBands.run(height, THREADS, () -> byRow::incrementAndGet);
        assertThat(IntStream.range(0, height)).allMatch(y -> inBands.get(y) == 1 && byRow.get(y) == 1);
    }

    @Example
    void equalKeysKeepTheirOrder() {
        double[] keys = {0.5, -1, 0.5, 0.25};
        assertThat(Ranks.order(keys.length, i -> keys[i])).containsExactly(1, 3, 0, 2);
    }
}
