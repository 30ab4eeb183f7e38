package dev.exposurefusion.pipeline;

import dev.exposurefusion.io.ImageSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One bracket of a batch, and what became of it. Immutable. */
public final class BatchJob {
    /** How far a job has come. */
    public enum Status {
        /** It is yet to be run. */
        PLANNED,
        /** Its result was written. */
        DONE,
        /** Its result was there already. */
        SKIPPED,
        /** It has a {@link BatchJob#failure()}. */
        FAILED
    }

    private final List<ImageSource> frames;
    private final String resultName;
    private final Status status;
    private final @Nullable Report report;
    private final @Nullable Throwable failure;

    BatchJob(
            List<ImageSource> frames,
            String resultName,
            Status status,
            @Nullable Report report,
            @Nullable Throwable failure) {
        this.frames = frames;
        this.resultName = resultName;
        this.status = status;
        this.report = report;
        this.failure = failure;
    }

    /** Returns the frames, in the order they were shot. */
    public List<ImageSource> frames() {
        return frames;
    }

    /** Returns the result's name within the target, such as {@code IMG_0001-fused.jpg} or {@code 100CANON/IMG_0001-fused.jpg}. */
    public String resultName() {
        return resultName;
    }

    /** Returns how far it has come. */
    public Status status() {
        return status;
    }

    /** Returns how the result was made, if it is done. */
    public Optional<Report> report() {
        return Optional.ofNullable(report);
    }

    /** Returns why it failed, if it did. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns one line for a log. */
    @Override
    public String toString() {
        return status + " " + resultName + " <- " + frames + (failure == null ? "" : ": " + failure.getMessage());
    }

    BatchJob done(Report made) {
        return new BatchJob(frames, resultName, Status.DONE, made, null);
    }

    BatchJob failed(Throwable cause) {
        return new BatchJob(frames, resultName, Status.FAILED, null, cause);
    }
}
