package dev.exposurefusion.core.internal.engine;

import java.util.function.DoubleConsumer;

/**
 * Turns passes into one rising share. Parts start passes as they need them, so the number is not known beforehand:
 * each takes a part of the remaining share, by its size, and the last takes the rest.
 */
public final class PassProgress {
    private static final double FULL_SIZE_PASS = 0.4;
    private static final double SMALLEST_REPORT = 0.002;

    private final DoubleConsumer listener;
    private final long fullPixels;
    private double promised;
    private double done;
    private double reported = -1;
    private boolean last;

    public PassProgress(DoubleConsumer listener, long fullPixels) {
        this.listener = listener;
        this.fullPixels = fullPixels;
    }

    /** Gives the next pass all that is left. */
    public synchronized void lastPassFollows() {
        last = true;
    }

    /** Reports 1. */
    public synchronized void finish() {
        reported = 1;
        listener.accept(1);
    }

    /** Returns the share of the job that a pass over this many pixels stands for. */
    synchronized double startPass(long pixels) {
        double share = (1 - promised) * (last ? 1 : FULL_SIZE_PASS * Math.min(1, (double) pixels / fullPixels));
        promised += share;
        return share;
    }

    synchronized void advance(double share) {
        done += share;
        if (done >= reported + SMALLEST_REPORT && done < 1 - SMALLEST_REPORT) {
            reported = done;
            listener.accept(done);
        }
    }
}
