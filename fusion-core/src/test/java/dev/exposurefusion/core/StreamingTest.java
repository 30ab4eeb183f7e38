package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a pass owes beside the right samples: few rows in memory, and a prompt stop. */
class StreamingTest {
    private static final int HEIGHT = 2048;
    private static final Execution ALONE = Execution.standard().threads(1);

    private final AtomicInteger computed = new AtomicInteger();
    private final Set<float[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Raster source = Raster.compute(8, HEIGHT, 1, List.of(), rows -> {
        computed.incrementAndGet();
        arrays.add(rows.out(0));
    });

    @Test
    void aRowIsComputedOnceAndLetGoWhenItsReadersHavePassed() {
        Raster blurred = Filters.gaussian(source, 2);
        ALONE.newEngine().store(List.of(blurred, Filters.shrink(Filters.shrink(source, 2), 2)));
        assertThat(computed).hasValue(HEIGHT);
        assertThat(arrays).hasSizeLessThan(64);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, HEIGHT})
    void aPassStopsSoonEvenInsideOneRowOfAReduction(int factor) {
        Execution cancelled = ALONE.cancelWhen(() -> computed.get() > 100);
        assertThatThrownBy(() -> cancelled.newEngine().mean(Filters.shrink(source, factor)))
                .isInstanceOf(CancellationException.class);
        assertThat(computed).hasValueBetween(101, 140);
    }
}
