package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFolder;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the brackets in a folder and runs a pipeline on each, as {@code fusion batch} does. One that fails does not
 * stop the rest. The pipeline's threads, progress and cancellation cover the whole batch. Immutable.
 *
 * <pre>{@code
 * BatchReport report = Pipeline.standard().batch().run(card, results);
 * }</pre>
 */
public final class Batch {
    private final Pipeline pipeline;
    private final BracketFinder finder;
    private final @Nullable ImageFormat format;
    private final boolean force;
    private final Listener listener;

    Batch(Pipeline pipeline) {
        this(
                pipeline,
                BracketFinder.byExposure(),
                pipeline.setup().steps.isOn(Setting.HDR) ? ImageFormat.JPEG : null,
                false,
                job -> {});
        if (format != null) {
            pipeline.setup().requireFits(format);
        }
        if (pipeline.setup().weightsFolder != null || pipeline.setup().alignedFolder != null) {
            throw new ConfigurationException(
                    "a batch cannot save weights or frames, for each bracket's would replace the last's");
        }
    }

    private Batch(
            Pipeline pipeline, BracketFinder finder, @Nullable ImageFormat format, boolean force, Listener listener) {
        this.pipeline = pipeline;
        this.finder = pipeline.setup().preferRaw ? finder.preferRaw(true) : finder;
        this.format = format;
        this.force = force;
        this.listener = listener;
    }

    /** Hears how a batch is going, from any of its threads but one at a time. */
    @FunctionalInterface
    public interface Listener {
        /** Hears the plan, before any job runs. */
        default void planned(BatchReport plan) {}

        /** Hears of a job that is done or has failed. */
        void finished(BatchJob job);
    }

    /** Returns a copy that groups the files this way, in place of {@link BracketFinder#byExposure()}. */
    public Batch finder(BracketFinder finder) {
        return new Batch(pipeline, Objects.requireNonNull(finder), format, force, listener);
    }

    /**
     * Returns a copy that writes this format, in place of that of each bracket's first frame.
     *
     * @throws ConfigurationException if it cannot be written, or cannot hold the pipeline's depth
     */
    public Batch format(ImageFormat format) {
        pipeline.setup().requireFits(format);
        return new Batch(pipeline, finder, format, force, listener);
    }

    /** Returns a copy that fuses brackets again whose result exists, or skips them, as at first. */
    public Batch force(boolean force) {
        return new Batch(pipeline, finder, format, force, listener);
    }

    /** Returns a copy that tells this of the plan and of each job. */
    public Batch listener(Listener listener) {
        return new Batch(pipeline, finder, format, force, Objects.requireNonNull(listener));
    }

    /**
     * Fuses each bracket of one folder into another, which is created if need be and may be the same.
     *
     * @throws InvalidInputException if there are no pictures, or their brackets cannot be told apart
     * @throws ImageFileException if a folder cannot be listed or written
     */
    public BatchReport run(Path source, Path target) {
        List<Path> files = candidates(source);
        OutputFolder folder = OutputFolder.checked(
                target,
                files.stream()
                        .filter(file -> !BatchNames.isResult(String.valueOf(file.getFileName())))
                        .toList());
        BatchReport plan = plan(files, target);
        listener.planned(plan);
        return plan.with(new BatchRun(pipeline, plan.jobs(), folder, listener).run());
    }

    /** Returns what {@link #run} would do, and writes nothing. */
    public BatchReport plan(Path source, Path target) {
        return plan(candidates(source), target);
    }

    /** Returns those of a folder's files, on any file system, that {@link #plan(List, ToLongFunction)} is to be given. */
    public List<ImageSource> candidates(Collection<ImageSource> files) {
        return finder.candidates(files);
    }

    /**
     * Plans the jobs for a folder on any file system, for a caller that runs them itself.
     *
     * @param pictures the folder's pictures, as {@link #candidates(Collection)} orders them
     * @param resultLength gives the length of an existing result from its name, or else 0
     */
    public BatchReport plan(List<ImageSource> pictures, ToLongFunction<String> resultLength) {
        Grouping<ImageSource> grouping = finder.group(
                pictures.stream()
                        .filter(file -> !BatchNames.isResult(file.fileName()))
                        .toList(),
                file -> {
                    pipeline.setup().execution.checkCancelled();
                    return file.describe();
                });
        List<String> results = new BatchNames(
                        format, pipeline.setup().choices().depth().orElse(SampleType.UINT8))
                .results(grouping.brackets().stream()
                        .map(frames -> frames.get(0).fileName())
                        .toList());
        List<BatchJob> jobs = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            // Results appear whole, so only an empty one is not done.
            boolean done = !force && resultLength.applyAsLong(results.get(i)) > 0;
            jobs.add(new BatchJob(
                    grouping.brackets().get(i),
                    results.get(i),
                    done ? BatchJob.Status.SKIPPED : BatchJob.Status.PLANNED,
                    null,
                    null));
        }
        return new BatchReport(jobs, grouping);
    }

    private BatchReport plan(List<Path> files, Path target) {
        return plan(files.stream().map(ImageSource::of).toList(), name -> length(target.resolve(name)));
    }

    private List<Path> candidates(Path source) {
        return Inputs.requirePictures(source, finder.candidates(source));
    }

    private static long length(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.size(file) : 0;
        } catch (IOException reportedWhenWritten) {
            return 0;
        }
    }
}
