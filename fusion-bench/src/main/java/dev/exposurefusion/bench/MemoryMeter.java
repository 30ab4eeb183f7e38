package dev.exposurefusion.bench;

import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.pipeline.MemoryBudget;
import dev.exposurefusion.pipeline.Pipeline;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Finds one job's estimate, and its need: the most that stays on the heap after a full collection, sampled whenever the
 * job asks whether it is cancelled. It is given no memory beyond its estimate, so it stores nothing just to save time.
 */
final class MemoryMeter {
    /** Classes and tables that are loaded once would count against a smaller job, so it is run twice. */
    private static final long SMALL = 24 << 20;

    private final long estimate;
    private final long idle;
    private long peak;

    MemoryMeter(Pipeline pipeline, Consumer<Pipeline> job) {
        estimate = leastBudget(pipeline, job);
        Pipeline thrifty = pipeline.memory(MemoryBudget.of(estimate));
        if (estimate < SMALL) {
            job.accept(thrifty);
        }
        System.gc();
        idle = used();
        job.accept(thrifty.cancelWhen(this::sample));
    }

    long estimate() {
        return estimate;
    }

    synchronized long need() {
        return peak;
    }

    /** A job that is admitted is cancelled as its first step begins. */
    private static long leastBudget(Pipeline pipeline, Consumer<Pipeline> job) {
        double refused = 1;
        double admitted = 1e12;
        while (admitted > 1.002 * refused) {
            double tried = Math.sqrt(refused * admitted);
            try {
                job.accept(pipeline.memory(MemoryBudget.of((long) tried)).onStep(step -> {
                    throw new CancellationException();
                }));
            } catch (CancellationException begun) {
                admitted = tried;
            } catch (InvalidInputException tooLarge) {
                refused = tried;
            }
        }
        return (long) admitted;
    }

    private synchronized boolean sample() {
        if (used() - idle > 1.03 * peak + (1 << 18)) {
            System.gc();
            peak = Math.max(peak, used() - idle);
        }
        return false;
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
