package dev.exposurefusion.core;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * Remembers what the caller's own listener, condition or executor threw. The exception passes through plugins and
 * codecs, and would otherwise be reported as their failure.
 */
final class Callbacks {
    private final AtomicReference<RuntimeException> thrown = new AtomicReference<>();

    void run(Runnable callback) {
        try {
            callback.run();

        } catch (RuntimeException own) {
            throw remember(own);
        }
    }

    void execute(Executor executor, Runnable work) {
        try {
            executor.execute(work);
        } catch (RuntimeException own) {
            // If the executor is full, the calling thread does the work.
            throw own instanceof RejectedExecutionException ? own : remember(own);
        }
    }

    boolean test(BooleanSupplier callback) {
        try {
            return callback.getAsBoolean();
        } catch (RuntimeException own) {
            throw remember(own);
        }
    }

    /** Throws it even if a plugin or codec caught it. */
    void throwIfAnyFailed() {
        RuntimeException own = thrown.get();
        if (own != null) {
            throw own;
        }
    }

    /** Returns what a callback threw, or else the failure that arrived. */
    RuntimeException causeOf(RuntimeException arrived) {
        return Objects.requireNonNullElse(thrown.get(), arrived);
    }

    private RuntimeException remember(RuntimeException own) {
        thrown.compareAndSet(null, own);
        return own;
    }
}
