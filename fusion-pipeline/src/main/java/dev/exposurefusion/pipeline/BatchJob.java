package dev.exposurefusion.pipeline;

import dev.exposurefusion.io.ImageSource;
import java.io.Serializable;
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
        /** Results of the same frames and settings were there already. */
        SKIPPED,
        /** It has a {@link BatchJob#failure()}. */
        FAILED
    }

    /**
     * One file of a job.
     *
     * @param preset the name of a further output; empty for the main result
     * @param name its name within the target
     * @param replacesFile whether writing it replaces a file of that name
     * @param upToDate whether it was there already, so that it is not written
     */
    public record Result(String preset, String name, boolean replacesFile, boolean upToDate) implements Serializable {}

    private final List<ImageSource> frames;
    private final List<Result> results;
    private final List<EarlierResult> earlier;
    private final Status status;
    private final @Nullable Report report;
    private final @Nullable Throwable failure;

    BatchJob(List<ImageSource> frames, List<Result> results, List<EarlierResult> earlier) {
        this.frames = frames;
        this.results = List.copyOf(results);
        this.earlier = earlier;
        this.status = results.stream().allMatch(Result::upToDate) ? Status.SKIPPED : Status.PLANNED;
        this.report = null;
        this.failure = null;
    }

    private BatchJob(BatchJob planned, @Nullable Report report, @Nullable Throwable failure) {
        this.frames = planned.frames;
        this.results = planned.results;
        this.earlier = planned.earlier;
        this.status = failure == null ? Status.DONE : Status.FAILED;
        this.report = report;
        this.failure = failure;
    }

    /** Returns the main result, and then the further outputs. */
    public List<Result> results() {
        return results;
    }

    /** Returns the results that running it writes, or all of them if it is skipped. */
    public List<Result> dueResults() {
        return results.stream()
                .filter(result -> !result.upToDate || status == Status.SKIPPED)
                .toList();
    }

    /** Returns the frames, in the order they were shot. */
    public List<ImageSource> frames() {
        return frames;
    }

    /** Returns the result's name within the target, such as {@code IMG_0001-fused.jpg} or {@code 100CANON/IMG_0001-fused.jpg}. */
    public String resultName() {
        return results.get(0).name;
    }

    /** Tells whether running it replaces a file of that name. */
    public boolean replacesFile() {
        return results.get(0).replacesFile;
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
        return status + " " + resultName() + " <- " + frames + (failure == null ? "" : ": " + failure.getMessage());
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
