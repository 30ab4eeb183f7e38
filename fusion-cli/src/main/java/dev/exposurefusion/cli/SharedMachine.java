package dev.exposurefusion.cli;

import dev.exposurefusion.api.NotEnoughMemoryException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Shares threads and heap between jobs. Each thread stands for an equal part of the heap and a job takes as many as its
 * memory calls for, so small jobs run side by side on one thread each, and a large one runs alone on all of them.
 */
final class SharedMachine implements AutoCloseable {
    private final int threads;
    private final long bytesAThread;
    private final Semaphore idle;
    private final ExecutorService pool = Executors.newCachedThreadPool();

    SharedMachine(int threads, long heapBytes) {
        this.threads = threads;
        this.bytesAThread = Math.max(1, heapBytes * 3 / 4 / threads);
        this.idle = new Semaphore(threads, true);
    }

    /**
     * Waits for room, then starts a job.
     *
     * @param bytes the memory that it is expected to need
     * @param jobs how many jobs there are in all; with fewer jobs than threads, each gets several
     * @param work does the job on this many threads; it is run again, alone, if memory ran out while it shared the heap
     * @param whenFinished hears what the job threw, if anything
     */
    void start(long bytes, int jobs, IntConsumer work, Consumer<Optional<Throwable>> whenFinished) {
        int wanted = (int) Math.min(threads, Math.max(bytes / bytesAThread + 1, threads / jobs));
        // Threads too few for another such job would stand idle.
        int share = threads / (threads / wanted);
        idle.acquireUninterruptibly(share);
        pool.execute(() -> {
            int held = share;
            try {
                Optional<Throwable> failure = attempt(work, share);
                if (share < threads
                        && failure.filter(SharedMachine::isLackOfMemory).isPresent()) {
                    idle.release(share);
                    idle.acquireUninterruptibly(threads);
                    held = threads;
                    failure = attempt(work, threads);
                }
                whenFinished.accept(failure);
            } finally {
                idle.release(held);
            }
        });
    }

    /** Waits for the jobs that have been started. */
    @Override
    public void close() {
        pool.shutdown();
        try {
            pool.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
        } catch (InterruptedException e) {
            pool.shutdownNow();
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    private static Optional<Throwable> attempt(IntConsumer work, int threads) {
        try {
            work.accept(threads);
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            return Optional.of(failure);
        }
    }

    private static boolean isLackOfMemory(Throwable failure) {
        return failure instanceof NotEnoughMemoryException || failure instanceof OutOfMemoryError;
    }
}
