package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.FusionException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks between the calling thread and an executor's. */
public final class Workers {

    private final int threads;
    private final Executor executor;
    private final BooleanSupplier cancelled;

    public Workers(int threads, Executor executor, BooleanSupplier cancelled) {
        this.threads = threads;
        this.executor = executor;
        this.cancelled = cancelled;
    }

    public static void stopIf(boolean cancelled) {
        if (cancelled) {
            throw new CancellationException("the job was cancelled");
        }
    }

    int threads() {
        return threads;
    }

    /** Returns when all tasks are done, or throws the first failure once no task is still running. */
    public void run(int count, StoppableTask task) {
        TaskGroup group = new TaskGroup(count, task);
        try {
            for (int extra = 1; extra < Math.min(threads, count); extra++) {
                executor.execute(group::help);
            }
        } catch (RejectedExecutionException busy) {
            // The calling thread does what is left.
        } catch (RuntimeException | Error broken) {
            // Helpers that have started must stop before this is thrown.
            group.failure.compareAndSet(null, broken);
        }
        group.work();
        group.finish();
    }

    public interface StoppableTask {
        /** Runs one task. {@code stopped} holds once the job is cancelled or another task has failed. */
        void run(int index, BooleanSupplier stopped);
    }

    private final class TaskGroup {
        private final Thread caller = Thread.currentThread();
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReference<Throwable> failure = new AtomicReference<>();
        private final int count;
        /** Dropped at the end, so that a helper still in an executor's queue holds no pictures. */
        private volatile @Nullable StoppableTask task;

        private int helping;

        TaskGroup(int count, StoppableTask task) {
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
            StoppableTask current = task;
            try {
                for (int i = next.getAndIncrement(); current != null && i < count; i = next.getAndIncrement()) {
                    stopIf(isStopped());
                    current.run(i, this::isStopped);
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

        private boolean isStopped() {
            return failure.get() != null || caller.isInterrupted() || cancelled.getAsBoolean();
        }
    }
}
