package dev.exposurefusion.pipeline;

import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageSource;
import java.util.List;
import java.util.stream.Collectors;

/** The brackets of a folder, what became of each, and the files that are in none. Immutable. */
public final class BatchReport {
    private final List<BatchJob> jobs;
    private final Grouping<ImageSource> grouping;

    private final Settings settings;

    BatchReport(List<BatchJob> jobs, Grouping<ImageSource> grouping, Settings settings) {
        this.settings = settings;
        this.jobs = List.copyOf(jobs);
        this.grouping = grouping;
    }

    /** Returns a job for each bracket, in the order of their first frames' names. */
    public List<BatchJob> jobs() {
        return jobs;
    }

    /** Returns the jobs that have this status. */
    public List<BatchJob> jobs(BatchJob.Status status) {
        return jobs.stream().filter(job -> job.status() == status).toList();
    }

    /** Returns the pictures that belong to no bracket. */
    public List<Grouping.Skipped<ImageSource>> strays() {
        return grouping.strays();
    }

    /** Returns the files whose headers could not be read. */
    public List<Grouping.Skipped<ImageSource>> unreadable() {
        return grouping.unreadable();
    }

    /** Returns the batch's settings. Any that belong to particular frames are tied to its brackets, which reads a little of each frame. */
    public Settings settings() {
        if (settings.has(Setting.FRAMES) || settings.given().stream().noneMatch(Setting::belongsToFrames)) {
            return settings;
        }
        return settings.tiedTo(jobs.stream()
                .filter(job -> job.status() != BatchJob.Status.FAILED)
                .map(job -> new FrameIdentity(Inputs.of(job.frames())).fingerprint())
                .toList());
    }

    /** Tells whether no job failed and no file was unreadable. */
    public boolean succeeded() {
        return jobs(BatchJob.Status.FAILED).isEmpty() && unreadable().isEmpty();
    }

    /** Returns a line for each job. */
    @Override
    public String toString() {
        return jobs.stream().map(BatchJob::toString).collect(Collectors.joining("\n"));
    }

    BatchReport with(List<BatchJob> finished) {
        return new BatchReport(finished, grouping, settings);
    }
}
