package dev.exposurefusion.cli;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import java.util.Optional;

/** Puts a failure into a line for the user, and adds a second where the command line has its own way out. */
final class Explanation {
    private Explanation() {}

    static String of(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return of(outOfMemory());
        }
        return failure instanceof FusionException
                ? String.valueOf(failure.getMessage())
                : "unexpected failure: " + failure;
    }

    static Optional<String> advice(Throwable failure, boolean traceIsShown) {
        if (failure instanceof OutOfMemoryError) {
            return advice(outOfMemory(), traceIsShown);
        }
        if (failure instanceof NotEnoughMemoryException memory) {
            return Optional.of("For the launcher, set JAVA_OPTS=-Xmx" + (memory.bytesNeeded() >> 20) + "m.");
        }
        if (!(failure instanceof FusionException)) {
            return traceIsShown ? Optional.empty() : Optional.of("Run again with -v to see where it happened.");
        }
        return of(failure).contains("raise the limit")
                ? Optional.of("The limits are set with --max-megapixels and --max-frames.")
                : Optional.empty();
    }

    /** Nothing is known of the job here, so the advice is a heap well above the one that failed. */
    private static NotEnoughMemoryException outOfMemory() {
        return new NotEnoughMemoryException("this job", 2 * Runtime.getRuntime().maxMemory());
    }
}
