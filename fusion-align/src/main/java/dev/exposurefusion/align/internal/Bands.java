package dev.exposurefusion.align.internal;

import dev.exposurefusion.core.Execution;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares a picture's rows between threads. */
public final class Bands {
    /** Enough that threads finish together and progress is smooth, and few enough that each one's room costs little. */
    private static final int BANDS_A_THREAD = 4;

    private static final int FEWEST_ROWS = 32;
    private static final int MOST_ROWS = 256;

    private Bands() {}

    /** Each band gets a worker of its own, which is given its rows in order. */
    public static void run(int height, Execution execution, Supplier<IntConsumer> workers) {
        int rows = Math.min(Math.max(height / (BANDS_A_THREAD * execution.threads()) + 1, FEWEST_ROWS), MOST_ROWS);
        execution.parallel((height + rows - 1) / rows, band -> {
            IntConsumer worker = workers.get();
            for (int y = band * rows; y < Math.min((band + 1) * rows, height); y++) {
                worker.accept(y);
            }
        });
    }
}
