package dev.exposurefusion.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;

/** What a signal does to a command: the work is cancelled, and given a moment to delete what it has half written. */
final class CtrlC {
    private static final long PATIENCE_SECONDS = 2;

    private CtrlC() {}

    static int cancelling(IntSupplier command) {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(worker, ended)));
        try {
            return command.getAsInt();
        } finally {
            ended.countDown();
        }
    }

    private static void cancel(Thread worker, CountDownLatch ended) {
        try {
            if (ended.getCount() > 0) {
                worker.interrupt();
                ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
