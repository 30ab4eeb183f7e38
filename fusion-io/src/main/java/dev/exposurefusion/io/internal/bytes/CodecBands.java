package dev.exposurefusion.io.internal.bytes;

import dev.exposurefusion.core.Execution;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits a codec's rows into bands and processes them in parallel. Steps that must be sequential, such as reading compressed
 * data or writing the file, run in band order.
 */
public final class CodecBands {
    private final int length;
    private final int size;
    private final int bands;
    private final boolean ordered;
    private final DoubleConsumer progress;
    private final Object beforeLock = new Object();
    private int next;
    private int turn;
    private int failedBand = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    /** One thread's share of the work, with its own buffers. */
    public interface Worker {
        /** Runs before {@link #run}, for one band at a time, in order. */
        default void before(int from, int to) throws IOException {}

        /** Processes the rows from {@code from} to {@code to - 1}, in parallel with other bands. */
        void run(int from, int to) throws IOException;

        /** Runs after {@link #run}, for one band at a time, in order. Only {@link CodecBands#inOrder} calls it. */
        default void after() throws IOException {}

        /** Frees what the worker holds outside the heap. */
        default void end() {}
    }

    private CodecBands(int length, int size, boolean ordered, DoubleConsumer progress) {
        this.length = length;
        this.size = size;
        this.bands = (length - 1) / size + 1;
        this.ordered = ordered;
        this.progress = progress;
    }

    /** Processes {@code length} rows in bands of {@code size}. If several bands fail, the first is reported, whatever the timing. */
    public static void run(Execution execution, int length, int size, Supplier<Worker> workers) throws IOException {
        new CodecBands(length, size, false, share -> {}).start(execution, workers);
    }

    /** Like {@link #run}, but also calls {@link Worker#after} and reports progress. */
    public static void inOrder(Execution execution, int length, int size, Supplier<Worker> workers) throws IOException {
        new CodecBands(length, size, true, execution.progressListener()).start(execution, workers);
    }

    private void start(Execution execution, Supplier<Worker> workers) throws IOException {
        // A thread only waits for a thread that is already running, so a busy executor cannot cause a deadlock.
        execution.onProgress(share -> {}).divide(Math.min(execution.threads(), bands), (own, i) -> work(workers, own));
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    private void work(Supplier<Worker> workers, Execution own) {
        int band = -1;
        Worker worker = null;
        try {
            worker = workers.get();
            while (true) {
                own.checkCancelled();
                synchronized (beforeLock) {
                    band = claimNext();
                    if (band < 0) {
                        return;
                    }
                    try {
                        worker.before(band * size, end(band));
                    } catch (IOException | RuntimeException e) {
                        fail(band, e); // Inside the lock, so that the next band does not start from a broken state.
                        return;
                    }
                }
                worker.run(band * size, end(band));
                if (ordered && awaitTurn(band)) {
                    worker.after();
                    progress.accept((band + 1.0) / bands);
                    passTurn();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(band, new CancellationException("interrupted"));
        } catch (IOException | RuntimeException | Error e) {
            fail(band, e);
        } finally {
            if (worker != null) {
                worker.end();
            }
        }
    }

    private int end(int band) {
        return (int) Math.min(length, (band + 1L) * size);
    }

    private synchronized int claimNext() {
        return failure == null && next < bands ? next++ : -1;
    }

    private synchronized boolean awaitTurn(int band) throws InterruptedException {
        while (turn != band && failure == null) {
            wait();
        }
        return failure == null;
    }

    private synchronized void passTurn() {
        turn++;
        notifyAll();
    }

    private synchronized void fail(int band, Throwable cause) {
        if (band < failedBand) {
            failedBand = band;
            failure = cause;
        }
        notifyAll();
    }
}
