package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.core.Execution;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Deals a codec's numbered jobs to the threads of an execution, keeping in order the parts that must be. */
public final class Lanes {
    private final int jobs;
    private final boolean ordered;
    private final DoubleConsumer progress;
    private final Object entry = new Object();
    private int next;
    private int turn;
    private int failedJob = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    /** One thread's share of the work, with its own buffers. */
    public interface Worker {
        /** Runs for one job at a time, in order. */
        default void before(int job) throws IOException {}

        /** Runs side by side with other jobs. */
        void run(int job) throws IOException;

        /** Runs for one job at a time, in order; only under {@link Lanes#inOrder}. */
        default void after(int job) throws IOException {}

        /** Frees what the worker holds outside the heap. */
        default void end() {}
    }

    private Lanes(int jobs, boolean ordered, DoubleConsumer progress) {
        this.jobs = jobs;
        this.ordered = ordered;
        this.progress = progress;
    }

    /** Runs the jobs. If several fail, the first in order is reported, so that errors do not depend on timing. */
    public static void run(Execution execution, int jobs, Supplier<Worker> workers) throws IOException {
        new Lanes(jobs, false, share -> {}).start(execution, workers);
    }

    /** Runs the jobs, and each one's {@link Worker#after} in turn, and reports the share that is through. */
    public static void inOrder(Execution execution, int jobs, Supplier<Worker> workers) throws IOException {
        new Lanes(jobs, true, execution.progressListener()).start(execution, workers);
    }

    private void start(Execution execution, Supplier<Worker> workers) throws IOException {
        // A lane waits only for one that holds a job and so is running: a busy executor cannot stall them.
        execution
                .onProgress(share -> {})
                .divide(Math.min(execution.threads(), jobs), (own, lane) -> work(workers, own));
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    private void work(Supplier<Worker> workers, Execution own) {
        int job = -1;
        Worker worker = null;
        try {
            worker = workers.get();
            while (true) {
                own.checkCancelled();
                synchronized (entry) {
                    job = take();
                    if (job < 0) {
                        return;
                    }
                    try {
                        worker.before(job);
                    } catch (IOException | RuntimeException e) {
                        fail(job, e); // Before the next job can start from a broken state.
                        return;
                    }
                }
                worker.run(job);
                if (ordered && awaitTurn(job)) {
                    worker.after(job);
                    progress.accept((job + 1.0) / jobs);
                    passTurn();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(job, new CancellationException("interrupted"));
        } catch (IOException | RuntimeException | Error e) {
            fail(job, e);
        } finally {
            if (worker != null) {
                worker.end();
            }
        }
    }

    private synchronized int take() {
        return failure == null && next < jobs ? next++ : -1;
    }

    private synchronized boolean awaitTurn(int job) throws InterruptedException {
        while (turn != job && failure == null) {
            wait();
        }
        return failure == null;
    }

    private synchronized void passTurn() {
        turn++;
        notifyAll();
    }

    private synchronized void fail(int job, Throwable cause) {
        if (job < failedJob) {
            failedJob = job;
            failure = cause;
        }
        notifyAll();
    }
}
