package dev.exposurefusion.core;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.internal.engine.PassProgress;
import dev.exposurefusion.core.internal.engine.SharedPool;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.engine.TaskProgress;
import dev.exposurefusion.core.internal.engine.Workers;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongPredicate;
import java.util.function.ObjIntConsumer;

/**
 * How work runs: its threads, who is told of its progress, and what cancels it. All of the library's threads come from
 * here. What a listener, condition or executor throws ends the job and reaches the caller as it is. Immutable.
 */
public final class Execution {
    private static final int MOST_THREADS = 1024;

    private final int threads;
    private final Executor executor;
    private final DoubleConsumer progress;
    private final BooleanSupplier cancelled;
    private final LongPredicate mayTake;

    private Execution(
            int threads, Executor executor, DoubleConsumer progress, BooleanSupplier cancelled, LongPredicate mayTake) {
        this.threads = threads;
        this.executor = executor;
        this.progress = progress;
        this.cancelled = cancelled;
        this.mayTake = mayTake;
    }

    /** Returns an execution on all processors, from a shared pool of daemon threads that end when idle. */
    public static Execution standard() {
        return new Execution(
                Runtime.getRuntime().availableProcessors(),
                SharedPool.INSTANCE,
                share -> {},
                () -> false,
                bytes -> true);
    }

    /** Returns a copy that uses at most this many threads, counting the caller's. Results do not depend on it. */
    public Execution threads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ConfigurationException("threads must be 1 to " + MOST_THREADS + ", not " + threads);
        }
        return new Execution(threads, executor, progress, cancelled, mayTake);
    }

    /** Returns the most threads that one job uses. */
    public int threads() {
        return threads;
    }

    /** Returns a copy that takes its extra threads from here. The caller works too, so a busy executor cannot stall it. */
    public Execution executor(Executor executor) {
        return new Execution(threads, Objects.requireNonNull(executor), progress, cancelled, mayTake);
    }

    /** Returns a copy that reports the share done, rising from 0 to 1, from any of a job's threads but one at a time. */
    public Execution onProgress(DoubleConsumer listener) {
        return new Execution(threads, executor, Objects.requireNonNull(listener), cancelled, mayTake);
    }

    /** Returns the listener set by {@link #onProgress}, for work that reports its own progress. */
    public DoubleConsumer progressListener() {
        return progress;
    }

    /**
     * Returns a copy that asks this condition often, from any thread, and stops with a {@link CancellationException}
     * once it holds. Interrupting the calling thread has the same effect.
     */
    public Execution cancelWhen(BooleanSupplier condition) {
        return new Execution(threads, executor, progress, Objects.requireNonNull(condition), mayTake);
    }

    /** Returns a copy that asks this, with a number of bytes, before a job stores something only to save time. */
    /**
     * Returns a copy that asks this, with a number of bytes, before a job stores something only to save time. The result is
     * the same whatever it answers.
     */
    public Execution spareMemory(LongPredicate mayTake) {
        return new Execution(threads, executor, progress, cancelled, Objects.requireNonNull(mayTake));
    }

    /** Returns a copy for one step of a longer job: its progress from 0 to 1 is reported as {@code from} to {@code to}. */
    public Execution step(double from, double to) {
        return onProgress(share -> progress.accept(share >= 1 ? to : Math.min(to, from + share * (to - from))));
    }

    /** Throws a {@link CancellationException} if the work is cancelled or this thread is interrupted. */
    public void checkCancelled() {
        Workers.stopIf(Thread.currentThread().isInterrupted() || cancelled.getAsBoolean());
    }

    /** Runs tasks 0 to {@code count - 1} in any order, and reports the share of them that is done. */
    public void parallel(int count, IntConsumer task) {
        runSideBySide(0, count, 1, new TaskProgress(progress, count), (own, index) -> task.accept(index));
    }

    /**
     * Runs tasks that have threads of their own, such as one for each file. Each is given an execution with its part of
     * the threads and of the progress, which is also cancelled when another task fails.
     */
    public void divide(int count, ObjIntConsumer<Execution> task) {
        watched(watched -> {
            TaskProgress total = new TaskProgress(watched.progress, count);
            // The tasks of a last, incomplete round share out the threads that would stand idle.
            int rest = count % threads;
            int single = rest == 0 || threads / rest == 1 ? count : count - rest;
            watched.runSideBySide(0, single, 1, total, task);
            watched.runSideBySide(single, count, threads / Math.max(1, rest), total, task);
            return count;
        });
    }

    /** Returns an engine for one job outside a {@link Fusion}, such as a score. It reports no progress. */
    public Engine newEngine() {
        return newEngine(new PassProgress(share -> {}, 1));
    }

    StreamingEngine newEngine(PassProgress report) {
        return new StreamingEngine(new Workers(threads, executor, cancelled), report, mayTake);
    }

    /** Runs a job, and throws what a callback threw in place of whatever that was turned into. */
    <T> T watched(Function<Execution, T> job) {
        Callbacks callbacks = new Callbacks();
        try {
            T result = job.apply(new Execution(
                    threads,
                    work -> callbacks.execute(executor, work),
                    share -> callbacks.run(() -> progress.accept(share)),
                    () -> callbacks.test(cancelled),
                    bytes -> callbacks.test(() -> mayTake.test(bytes))));
            callbacks.throwIfAnyFailed();
            return result;
        } catch (RuntimeException failure) {
            throw callbacks.causeOf(failure);
        }
    }

    private void runSideBySide(int from, int to, int threadsEach, TaskProgress total, ObjIntConsumer<Execution> task) {
        new Workers(threads, executor, cancelled).run(to - from, (offset, stopped) -> {
            int index = from + offset;
            task.accept(
                    new Execution(threadsEach, executor, share -> total.report(index, share), stopped, mayTake), index);
            total.report(index, 1);
        });
    }
}
