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
        /** A result of the same frames and settings was there already. */
        SKIPPED,
        /** It has a {@link BatchJob#failure()}. */
        FAILED
    }

    private final List<ImageSource> frames;
    private final String resultName;
    private final boolean replacesFile;
    private final List<EarlierResult> earlier;
    private final Status status;
    private final @Nullable Report report;
    private final @Nullable Throwable failure;

    BatchJob(
            List<ImageSource> frames,
            String resultName,
            boolean replacesFile,
            List<EarlierResult> earlier,
            Status status) {
        this.frames = frames;
        this.resultName = resultName;
        this.replacesFile = replacesFile;
        this.earlier = earlier;
        this.status = status;
        this.report = null;
        this.failure = null;
    }

    private BatchJob(BatchJob planned, @Nullable Report report, @Nullable Throwable failure) {
        this.frames = planned.frames;
        this.resultName = planned.resultName;
        this.replacesFile = planned.replacesFile;
        this.earlier = planned.earlier;
        this.status = failure == null ? Status.DONE : Status.FAILED;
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

    /** Tells whether running it replaces a file of that name. */
    public boolean replacesFile() {
        return replacesFile;
    }

    /** Returns the results of the same frames, in this format, that the target held before the batch. */
    public List<ImageSource> earlierResults() {
        return earlier.stream().map(EarlierResult::file).toList();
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

    List<EarlierResult> earlier() {
        return earlier;
    }

    BatchJob done(Report made) {
        return new BatchJob(this, made, null);
    }

    BatchJob failed(Throwable cause) {
        return new BatchJob(this, null, cause);
    }
}
