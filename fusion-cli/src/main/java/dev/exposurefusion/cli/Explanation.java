package dev.exposurefusion.cli;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import java.nio.file.InvalidPathException;
import java.util.Optional;

/** Puts a failure into a line for the user, and adds a second where the command line has its own way out. */
final class Explanation {
    private Explanation() {}

    static String of(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "memory ran out; this program may use only " + heapMegabytes() + " MB";
        }
        if (failure instanceof InvalidPathException name) {
            return name.getInput() + ": this name cannot be used here: " + name.getReason();
        }
        return failure instanceof FusionException
                ? String.valueOf(failure.getMessage())
                : "unexpected failure: " + failure;
    }

    /** Returns both in one line, for a page or a document. */
    static String withAdvice(Throwable failure, boolean traceIsShown) {
        return of(failure)
                + advice(failure, traceIsShown).map(more -> ". " + more).orElse("");
    }

    static Optional<String> advice(Throwable failure, boolean traceIsShown) {
        if (failure instanceof OutOfMemoryError) {
            // Nothing is known of the job here, so the advice is a heap well above the one that failed.
            return Optional.of(largerHeap(2 * heapMegabytes()));
        }
        if (failure instanceof NotEnoughMemoryException memory) {
            return memory.advice(FusionException.Caller.COMMAND)
                    .map(advice -> advice + " " + largerHeap(memory.bytesNeeded() >> 20));
        }
        if (failure instanceof InvalidPathException) {
            return Optional.of("Names outside ASCII need a UTF-8 locale: use bin/fusion, or set LC_ALL=C.UTF-8.");
        }
        if (!(failure instanceof FusionException known)) {
            return traceIsShown ? Optional.empty() : Optional.of("Run again with -v to see where it happened.");
        }
        return switch (known.reason()) {
            case TOO_LARGE, TOO_MANY_FRAMES ->
                Optional.of("The limits are set with --max-megapixels and --max-frames.");
            default -> known.advice(FusionException.Caller.COMMAND);
        };
    }

    private static String largerHeap(long megabytes) {
        return "For the launcher, set JAVA_OPTS=-Xmx" + megabytes + "m.";
    }

    private static long heapMegabytes() {
        return Runtime.getRuntime().maxMemory() >> 20;
    }
}
