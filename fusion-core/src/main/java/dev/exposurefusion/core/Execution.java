package dev.exposurefusion.core;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.internal.engine.Progress;
import dev.exposurefusion.core.internal.engine.StreamingEngine;
import dev.exposurefusion.core.internal.engine.Workers;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** How work runs: its threads, who hears of its progress, and what cancels it. Immutable. */
public final class Execution {
    private static final int MOST_THREADS = 1024;

    private final int threads;
    private final Executor executor;
    private final DoubleConsumer progress;
    private final BooleanSupplier cancelled;

    private Execution(int threads, Executor executor, DoubleConsumer progress, BooleanSupplier cancelled) {
        this.threads = threads;
        this.executor = executor;
        this.progress = progress;
        this.cancelled = cancelled;
    }

    /** Returns an execution on all processors, from a shared pool of daemon threads that end when idle. */
    public static Execution standard() {
        return new Execution(Runtime.getRuntime().availableProcessors(), Workers.SHARED_POOL, share -> {}, () -> false);
    }

    /** Returns a copy that uses at most this many threads, counting the caller's. Results do not depend on it. */
    public Execution threads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new ConfigurationException("threads must be 1 to " + MOST_THREADS + ", not " + threads);
        }
        return new Execution(threads, executor, progress, cancelled);
    }

    /** Returns the most threads that one job uses. */
    public int threads() {
        return threads;
    }

    /** Returns a copy that takes its extra threads from here. The caller works too, so a busy executor cannot stall it. */
    public Execution executor(Executor executor) {
        return new Execution(threads, Objects.requireNonNull(executor), progress, cancelled);
    }

    /** Returns a copy that reports the share done, rising from 0 to 1, from any of a job's threads but one at a time. */
    public Execution onProgress(DoubleConsumer listener) {
        return new Execution(threads, executor, Objects.requireNonNull(listener), cancelled);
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
        return new Execution(threads, executor, progress, Objects.requireNonNull(condition));
    }

    /** Returns an engine for one job outside a {@link Fusion}, such as a score. It reports no progress. */
    public Engine newEngine() {
        return newEngine(new Progress(share -> {}, 1));
    }

    StreamingEngine newEngine(Progress report) {
        return new StreamingEngine(new Workers(threads, executor, cancelled), report);
    }
}
