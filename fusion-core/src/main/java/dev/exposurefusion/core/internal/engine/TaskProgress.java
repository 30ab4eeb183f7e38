package dev.exposurefusion.core.internal.engine;

import java.util.function.DoubleConsumer;

/** Adds the progress of tasks of equal size into one rising share. */
public final class TaskProgress {
    private final DoubleConsumer listener;
    private final double[] done;
    private double total;
    private int finished;

    public TaskProgress(DoubleConsumer listener, int tasks) {
        this.listener = listener;
        this.done = new double[tasks];
    }

    public synchronized void report(int task, double share) {
        if (share > done[task] && done[task] < 1) {
            total += Math.min(share, 1) - done[task];
            done[task] = share;
            finished += share >= 1 ? 1 : 0;
            listener.accept(finished == done.length ? 1 : Math.min(total / done.length, 1));
        }
    }
}
