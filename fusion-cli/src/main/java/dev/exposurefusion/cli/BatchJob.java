package dev.exposurefusion.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One bracket of a batch, and what became of it. */
final class BatchJob {
    enum Status {
        PLANNED,
        DONE,
        SKIPPED,
        FAILED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final List<Path> inputs;
    private final Path output;
    private volatile Status status;
    private volatile @Nullable Throwable failure;

    BatchJob(List<Path> inputs, Path output, boolean alreadyDone) {
        this.inputs = inputs;
        this.output = output;
        this.status = alreadyDone ? Status.SKIPPED : Status.PLANNED;
    }

    List<Path> inputs() {
        return inputs;
    }

    Path output() {
        return output;
    }

    Status status() {
        return status;
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    void finish(Optional<Throwable> outcome) {
        failure = outcome.orElse(null);
        status = outcome.isPresent() ? Status.FAILED : Status.DONE;
    }
}
