package dev.exposurefusion.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Spreads numbered jobs over threads, the caller's among them. No thread outlives the call. */
public final class Workers {
    private final int jobs;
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

        /** Runs for one job at a time, in order; only under {@link Workers#inOrder}. */
        default void after(int job) throws IOException {}

        /** Frees what the worker holds outside the heap. */
        default void end() {}
    }

    private Workers(int jobs) {
        this.jobs = jobs;
    }

    /** Runs the jobs. If several fail, the first in order is reported, so that errors do not depend on timing. */
    public static void run(int threads, int jobs, Supplier<Worker> workers) throws IOException {
        new Workers(jobs).start(threads, workers, false);
    }

    /** Runs the jobs, and each one's {@link Worker#after} in turn. */
    public static void inOrder(int threads, int jobs, Supplier<Worker> workers) throws IOException {
        new Workers(jobs).start(threads, workers, true);
    }

    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
    }

    private void start(int threads, Supplier<Worker> workers, boolean ordered) throws IOException {
        Object entry = new Object();
        Runnable share = () -> work(workers, entry, ordered);
        List<Thread> others = new ArrayList<>();
        try {
            for (int i = 1; i < Math.min(threads, jobs); i++) {
                Thread thread = new Thread(share, "fusion-io-" + i);
                thread.setDaemon(true);
                thread.start();
                others.add(thread);
            }
            share.run();
        } finally {
            join(others);
        }
        if (failure instanceof IOException e) {
            throw e;
        } else if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
    }

    private static void join(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    threads.forEach(Thread::interrupt);
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(Supplier<Worker> workers, Object entry, boolean ordered) {
        int job = -1;
        Worker worker = null;
        try {
            worker = workers.get();
            while (true) {
                checkInterrupt();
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
