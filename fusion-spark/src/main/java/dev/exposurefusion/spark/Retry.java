package dev.exposurefusion.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.fs.PathIsDirectoryException;
import org.apache.hadoop.security.AccessControlException;

/**
 * Tries again what a file system may only be failing at for the moment. Spark's own retries would do, but a task that
 * used them up would abort every other bracket.
 */
final class Retry {
    private static final int ATTEMPTS = 4;

    /** Each pause is four times the last, so the attempts span five seconds. */
    private static final long FIRST_PAUSE_MILLISECONDS = 250;

    private Retry() {}

    interface Attempt<T> {
        T run() throws IOException;
    }

    static <T> T of(Attempt<T> attempt) throws IOException {
        for (int tried = 1; ; tried++) {
            try {
                return attempt.run();
            } catch (IOException failure) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the task was killed");
                }
                if (tried == ATTEMPTS || isLasting(failure)) {
                    throw failure;
                }
                pause(FIRST_PAUSE_MILLISECONDS << (2 * (tried - 1)));
            }
        }
    }

    private static boolean isLasting(IOException failure) {
        return failure instanceof FileNotFoundException
                || failure instanceof AccessControlException
                || failure instanceof AccessDeniedException
                || failure instanceof PathIsDirectoryException;
    }

    private static void pause(long milliseconds) {
        try {
            Thread.sleep(milliseconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the task was killed");
        }
    }
}
