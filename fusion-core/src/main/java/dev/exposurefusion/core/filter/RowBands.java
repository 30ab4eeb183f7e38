package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.Execution;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares rows or columns between threads, for work that is not a raster. */
public final class RowBands {
    /** Enough for threads to finish together and for smooth progress; few enough that each band's buffers cost little. */
    private static final int BANDS_A_THREAD = 4;

    private static final int FEWEST_ROWS = 32;
    private static final int MOST_ROWS = 256;

    private RowBands() {}

    /** Cuts the indices from 0 to {@code length - 1} into bands of {@code size}, and runs them on a job's threads. */
    public static void run(int length, int size, Engine engine, Band band) {
        engine.parallel((length + size - 1) / size, tasks(length, size, band));
    }

    /** Gives each band of rows a worker of its own, which gets its rows in order. It reports progress. */
    public static void run(int height, Execution execution, Supplier<IntConsumer> workers) {
        int size = Math.min(Math.max(height / (BANDS_A_THREAD * execution.threads()) + 1, FEWEST_ROWS), MOST_ROWS);
        execution.parallel((height + size - 1) / size, tasks(height, size, (from, to) -> {
            IntConsumer worker = workers.get();
            for (int y = from; y < to; y++) {
                worker.accept(y);
            }
        }));
    }

    private static IntConsumer tasks(int length, int size, Band band) {
        return index -> band.run(index * size, Math.min((index + 1) * size, length));
    }

    /** The work on one band. */
    @FunctionalInterface
    public interface Band {
        /** Handles the indices from {@code from} to {@code to - 1}. */
        void run(int from, int to);
    }
}
