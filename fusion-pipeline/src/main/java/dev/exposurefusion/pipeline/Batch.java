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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    private final Scope scope;

    /** Which files are taken, and whether they are one series. */
    private record Scope(boolean recursive, @Nullable Path groups, boolean match) {}

    Batch(Pipeline pipeline) {
        this(
                pipeline,
                pipeline.setup().stacks() ? BracketFinder.byPauses() : BracketFinder.byExposure(),
                pipeline.setup().steps.isOn(Setting.HDR) ? ImageFormat.JPEG : null,
                false,
                job -> {},
                new Scope(false, null, false));
        if (format != null) {
            pipeline.setup().requireFits(format);
        }
        if (pipeline.setup().weightsFolder != null || pipeline.setup().alignedFolder != null) {
            throw new ConfigurationException(
                    "a batch cannot save weights or frames, for each bracket's would replace the last's");
        }
    }

    private Batch(
            Pipeline pipeline,
            BracketFinder finder,
            @Nullable ImageFormat format,
            boolean force,
            Listener listener,
            Scope scope) {
        this.scope = scope;
        this.pipeline = pipeline;
        this.finder = pipeline.setup().preferRaw ? finder.preferRaw(true) : finder;
        this.format = format;
        this.force = force;
        this.listener = listener;
    }

    /** Is told how a batch is going, from any of its threads but one at a time. */
    @FunctionalInterface
    public interface Listener {
        /** Is given the plan, before any job runs. */
        default void planned(BatchReport plan) {}

        /** Is told of a job that is done or has failed. */
        void finished(BatchJob job);
    }

    /** Returns a copy that groups the files this way, in place of {@link BracketFinder#byExposure()} or, for focus stacks, {@link BracketFinder#byPauses()}. */
    public Batch finder(BracketFinder finder) {
        return new Batch(pipeline, Objects.requireNonNull(finder), format, force, listener, scope);
    }

    /**
     * Returns a copy that writes this format, in place of that of each bracket's first frame.
     *
     * @throws ConfigurationException if it cannot be written, or cannot hold the pipeline's depth
     */
    public Batch format(ImageFormat format) {
        pipeline.setup().requireFits(format);
        return new Batch(pipeline, finder, format, force, listener, scope);
    }

    /** Returns a copy that fuses brackets again whose result exists, or skips them, as at first. */
    public Batch force(boolean force) {
        return new Batch(pipeline, finder, format, force, listener, scope);
    }

    /** Returns a copy that also enters the source's subfolders, and mirrors them in the target. */
    public Batch recursive(boolean recursive) {
        return within(new Scope(recursive, scope.groups, scope.match));
    }

    /** Returns a copy that takes its brackets from a file with the JSON of {@code fusion batch --dry-run --json}, and searches for none. */
    public Batch groups(Path json) {
        return within(new Scope(scope.recursive, Objects.requireNonNull(json), scope.match));
    }

    /** Returns a copy whose {@link #run} gives all brackets one metering and one place for the reference, as a series needs. */
    public Batch match(boolean match) {
        return within(new Scope(scope.recursive, scope.groups, match));
    }

    /** Returns a copy that tells this of the plan and of each job. */
    public Batch listener(Listener listener) {
        return new Batch(pipeline, finder, format, force, Objects.requireNonNull(listener), scope);
    }

    /**
     * Fuses each bracket of one folder into another, which is created if need be and may be the same.
     *
     * @throws InvalidInputException if there are no pictures, or their brackets cannot be told apart
     * @throws ImageFileException if a folder cannot be listed or written
     */
    public BatchReport run(Path source, Path target) {
        Found found = find(source);
        OutputFolder folder = OutputFolder.checked(target, found.files);
        BatchReport plan = plan(found, source, target);
        listener.planned(plan);
        Function<BatchJob, Pipeline> pipelines =
                scope.match && !plan.jobs(BatchJob.Status.PLANNED).isEmpty()
                        ? new Series(pipeline, plan.jobs())::pipelineFor
                        : job -> pipeline;
        return plan.with(new BatchRun(pipeline, pipelines, plan.jobs(), folder, listener).run());
    }

    /** Returns what {@link #run} would do, and writes nothing. */
    public BatchReport plan(Path source, Path target) {
        return plan(find(source), source, target);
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
        return plan(group(pictures), frame -> "", resultLength);
    }

    /** The files that no result may replace, and their grouping, which is slow and so waits for the quick checks. */
    private record Found(List<Path> files, Supplier<Grouping<ImageSource>> grouping) {}

    private Batch within(Scope other) {
        return new Batch(pipeline, finder, format, force, listener, other);
    }

    private Found find(Path source) {
        if (scope.groups != null) {
            List<List<Path>> groups = GroupsFile.read(scope.groups, source);
            return new Found(
                    groups.stream().flatMap(List::stream).toList(),
                    () -> new Grouping<>(
                            groups.stream().map(Batch::sources).toList(), List.of(), List.of(), List.of()));
        }
        Card card = new Card(source, scope.recursive, finder, pipeline.setup().execution);
        return new Found(
                card.runs.stream()
                        .flatMap(List::stream)
                        .filter(file -> !BatchNames.isResult(String.valueOf(file.getFileName())))
                        .toList(),
                () -> group(card));
    }

    /** A folder without EXIF, as of screenshots, is an error only if all are. */
    private Grouping<ImageSource> group(Card card) {
        List<List<ImageSource>> brackets = new ArrayList<>();
        List<Grouping.Skipped<ImageSource>> strays = new ArrayList<>();
        List<Grouping.Skipped<ImageSource>> unreadable = new ArrayList<>(card.unreadable);
        List<ImageSource> outputs = new ArrayList<>();
        int refused = 0;
        for (List<Path> run : card.runs) {
            try {
                Grouping<ImageSource> own = group(sources(run));
                brackets.addAll(own.brackets());
                strays.addAll(own.strays());
                unreadable.addAll(own.unreadable());
                outputs.addAll(own.outputs());
            } catch (InvalidInputException e) {
                if (++refused == card.runs.size()) {
                    throw e;
                }
                sources(run)
                        .forEach(file -> strays.add(new Grouping.Skipped<>(
                                file, "no picture of its folder gives both capture time and exposure")));
            }
        }
        return new Grouping<>(brackets, strays, unreadable, outputs);
    }

    private Grouping<ImageSource> group(List<ImageSource> pictures) {
        return finder.group(
                pictures.stream()
                        .filter(file -> !BatchNames.isResult(file.fileName()))
                        .toList(),
                file -> {
                    pipeline.setup().execution.checkCancelled();
                    return file.describe();
                });
    }

    private BatchReport plan(Found found, Path source, Path target) {
        return plan(
                found.grouping.get(),
                frame -> subfolder(source, frame.path().orElseThrow()),
                name -> length(target.resolve(name)));
    }

    private BatchReport plan(
            Grouping<ImageSource> grouping, Function<ImageSource, String> folder, ToLongFunction<String> resultLength) {
        BatchNames names =
                new BatchNames(format, pipeline.setup().choices().depth().orElse(SampleType.UINT8));
        List<BatchJob> jobs = new ArrayList<>();
        for (List<ImageSource> frames : grouping.brackets()) {
            String result =
                    names.next(folder.apply(frames.get(0)), frames.get(0).fileName());
            // Results appear whole, so only an empty one is not done.
            boolean done = !force && resultLength.applyAsLong(result) > 0;
            jobs.add(
                    new BatchJob(frames, result, done ? BatchJob.Status.SKIPPED : BatchJob.Status.PLANNED, null, null));
        }
        return new BatchReport(jobs, grouping);
    }

    /** Returns the folders between the source and a file, each with a slash after it; none for a file elsewhere. */
    private static String subfolder(Path source, Path file) {
        Path root = source.toAbsolutePath().normalize();
        Path whole = file.toAbsolutePath().normalize();
        return IntStream.range(root.getNameCount(), whole.startsWith(root) ? whole.getNameCount() - 1 : 0)
                .mapToObj(i -> whole.getName(i) + "/")
                .collect(Collectors.joining());
    }

    private static List<ImageSource> sources(List<Path> files) {
        return files.stream().map(ImageSource::of).toList();
    }

    private static long length(Path file) {
        try {
            return Files.isRegularFile(file) ? Files.size(file) : 0;
        } catch (IOException reportedWhenWritten) {
            return 0;
        }
    }
}
