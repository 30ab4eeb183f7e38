package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.FusionException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks between the calling thread and an executor's. */
public final class Workers {
    /** Daemon threads that end after a minute of idleness. */
    public static final Executor SHARED_POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "fusion-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final int threads;
    private final Executor executor;
    private final BooleanSupplier cancelled;

    public Workers(int threads, Executor executor, BooleanSupplier cancelled) {
        this.threads = threads;
        this.executor = executor;
        this.cancelled = cancelled;
    }

    int threads() {
        return threads;
    }

    /** Returns when all tasks are done, or throws the first failure once no task is still running. */
    void run(int count, Task task) {
        Batch batch = new Batch(count, task);
        try {
            for (int extra = 1; extra < Math.min(threads, count); extra++) {
                executor.execute(batch::help);
            }
        } catch (RejectedExecutionException busy) {
            // The calling thread does what is left.
        }
        batch.work();
        batch.finish();
    }

    interface Task {
        /** Runs one task. {@code checkpoint} throws if the job is cancelled or another task has failed. */
        void run(int index, Runnable checkpoint);
    }

    private final class Batch {
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();
        private final int count;
        /** Dropped at the end, so that a helper still in an executor's queue holds no pictures. */
        private volatile @Nullable Task task;

        private int helping;

        Batch(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        void help() {
            synchronized (this) {
                helping++;
            }
            work();
            synchronized (this) {
                helping--;
                notifyAll();
            }
        }

        void work() {
            Task current = task;
            try {
                for (int i = next.getAndIncrement(); current != null && i < count; i = next.getAndIncrement()) {
                    checkpoint();
                    current.run(i, this::checkpoint);
                }
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            }
        }

        synchronized void finish() {
            boolean interrupted = false;
            while (helping > 0) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                    failure.compareAndSet(null, new CancellationException("the job was interrupted"));
                }
            }
            task = null;
            if (interrupted) {
                caller.interrupt();
            }
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw thrown instanceof RuntimeException unchecked
                        ? unchecked
                        : new FusionException(thrown.toString(), thrown);
            }
        }

        private void checkpoint() {
            if (failure.get() != null || caller.isInterrupted() || cancelled.getAsBoolean()) {
                throw new CancellationException("the job was cancelled");
            }
        }
    }
}
