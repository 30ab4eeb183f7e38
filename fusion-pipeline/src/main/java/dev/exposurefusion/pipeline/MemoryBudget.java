package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Memory that jobs share. Each reserves its {@link MemoryEstimate} before it decodes anything, and waits until that
 * much is free. Jobs start in the order that they came. Safe to share between threads.
 */
public final class MemoryBudget {
    private static final long MEGABYTE = 1 << 20;

    /** Nothing signals a cancellation, so a waiting job asks this often. */
    private static final long POLL_MILLISECONDS = 20;

    /** The rest is for the collector and the program itself. */
    private static final MemoryBudget HEAP =
            new MemoryBudget(Math.max(1, (Runtime.getRuntime().maxMemory() - 32 * MEGABYTE) / 5 * 4), false);

    private final long bytes;
    private final boolean strict;
    private final Deque<Reservation> waiting = new ArrayDeque<>();
    private long reserved;

    private MemoryBudget(long bytes, boolean strict) {
        this.bytes = bytes;
        this.strict = strict;
    }

    /** Returns the budget that pipelines share unless told otherwise: most of the heap. A larger job is tried alone. */
    public static MemoryBudget heap() {
        return HEAP;
    }

    /** Returns a new budget. A job that needs more than all of it is refused with an {@link InvalidInputException}. */
    public static MemoryBudget of(long bytes) {
        if (bytes < 1) {
            throw new ConfigurationException("a memory budget must be 1 byte or more, not " + bytes);
        }
        return new MemoryBudget(bytes, true);
    }

    /** Returns the size of the budget. */
    public long bytes() {
        return bytes;
    }

    /** Waits for the job's turn. {@code onWait} runs once, if the turn does not come at once. */
    Reservation reserve(long need, String job, Execution execution, Runnable onWait) {
        if (strict && need > bytes) {
            throw new InvalidInputException(
                    Reason.TOO_LARGE,
                    job + " needs about " + (need + MEGABYTE - 1) / MEGABYTE
                            + " MB of memory, more than the whole budget of " + bytes / MEGABYTE + " MB");
        }
        Reservation reservation = new Reservation();
        synchronized (this) {
            waiting.add(reservation);
        }
        try {
            if (!reservation.begin(need, 0)) {
                onWait.run();
                do {
                    execution.checkCancelled();
                } while (!reservation.begin(need, POLL_MILLISECONDS));
            }
            return reservation;
        } catch (RuntimeException | Error failure) {
            reservation.close();
            throw failure;
        }
    }

    /** One job's place in the queue, and then its memory. */
    final class Reservation implements AutoCloseable {
        private long held;

        /** Takes more, to save time, if it is free and no job is waiting for it. */
        boolean tryMore(long extra) {
            synchronized (MemoryBudget.this) {
                boolean free = waiting.isEmpty() && reserved + extra <= bytes;
                take(free ? extra : 0);
                return free;
            }
        }

        @Override
        public void close() {
            synchronized (MemoryBudget.this) {
                take(-held);
                waiting.remove(this);
                MemoryBudget.this.notifyAll();
            }
        }

        @SuppressWarnings("WaitNotInLoop") // The caller loops, so as to ask about cancellation without the lock.
        private boolean begin(long need, long patience) {
            synchronized (MemoryBudget.this) {
                try {
                    if (patience > 0 && !isDue(need)) {
                        MemoryBudget.this.wait(patience);
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    return false;
                }
                if (!isDue(need)) {
                    return false;
                }
                waiting.remove();
                take(need);
                MemoryBudget.this.notifyAll();
                return true;
            }
        }

        private boolean isDue(long need) {
            return equals(waiting.peek()) && (reserved == 0 || reserved + need <= bytes);
        }

        private void take(long more) {
            held += more;
            reserved += more;
        }
    }
}
