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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
 *
 * <p>A bracket is skipped if the target holds a result of the same frames and the same settings. A result of other frames, or one that
 * another program has changed, is kept, and the new result gets another name.
 */
public final class Batch {
    private final Pipeline pipeline;

    // These are set only on a fresh copy.
    private BracketFinder finder;
    private @Nullable ImageFormat format;
    private @Nullable Path groups;
    private boolean force;
    private boolean overwrite;
    private boolean recursive;
    private boolean match;
    private Listener listener = job -> {};

    Batch(Pipeline pipeline) {
        JobOptions options = pipeline.options();
        this.pipeline = pipeline;
        finder =
                (options.stacks() ? BracketFinder.byPauses() : BracketFinder.byExposure()).preferRaw(options.preferRaw);
        Settings settings = options.otherSettings;
        format = settings.isOn(Setting.HDR) || settings.has(Setting.MAX_BYTES)
                ? ImageFormat.JPEG
                : settings.get(Setting.FORMAT).orElse(null);
        if (format == ImageFormat.JPEG && !settings.has(Setting.FORMAT)) {
            options.requireFits("", format);
        }
        // A preset that cannot be used is refused once, and not for each bracket.
        options.further()
                .forEach(preset ->
                        options.requireFits(preset.name(), preset.format().orElse(ImageFormat.JPEG)));
        if (options.weightsFolder != null || options.alignedFolder != null) {
            throw new ConfigurationException(
                    "a batch cannot save weights or frames, for each bracket's would replace the last's");
        }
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
        return changed(copy ->
                copy.finder = pipeline.options().preferRaw ? finder.preferRaw(true) : Objects.requireNonNull(finder));
    }

    /**
     * Returns a copy that writes this format, in place of that of each bracket's first frame.
     *
     * @throws ConfigurationException if it cannot be written, or cannot hold the pipeline's depth
     */
    public Batch format(ImageFormat format) {
        pipeline.options().requireFits("", format);
        return changed(copy -> copy.format = format);
    }

    /** Returns a copy that also fuses the brackets whose results are up to date. */
    public Batch force(boolean force) {
        return changed(copy -> copy.force = force);
    }

    /** Returns a copy that may replace a file that another program has written or changed, instead of choosing another name. */
    public Batch overwrite(boolean overwrite) {
        return changed(copy -> copy.overwrite = overwrite);
    }

    /** Returns a copy that also enters the source's subfolders, and mirrors them in the target. */
    public Batch recursive(boolean recursive) {
        return changed(copy -> copy.recursive = recursive);
    }

    /** Returns a copy that takes its brackets from a file with the JSON of {@code fusion batch --dry-run --json}, and searches for none. */
    public Batch groups(Path json) {
        return changed(copy -> copy.groups = Objects.requireNonNull(json));
    }

    /** Returns a copy whose {@link #run} gives all brackets the same tones and the same exposure as reference, as a series needs. */
    public Batch match(boolean match) {
        return changed(copy -> copy.match = match);
    }

    /** Returns a copy that tells this of the plan and of each job. */
    public Batch listener(Listener listener) {
        return changed(copy -> copy.listener = Objects.requireNonNull(listener));
    }

    /**
     * Fuses each bracket of one folder into another, which is created if need be and may be the same.
     *
     * @throws InvalidInputException if there are no pictures, their brackets cannot be told apart, or they cannot be matched with the
     *     series in the target
     * @throws ImageFileException if a folder cannot be listed or written
     */
    public BatchReport run(Path source, Path target) {
        Found found = find(source);
        OutputFolder folder = OutputFolder.checked(target, found.files);
        BatchReport plan = plan(found, source, target);
        Pipeline careful = pipeline.overwrite(overwrite);
        Function<BatchJob, Pipeline> pipelines =
                match && !plan.jobs(BatchJob.Status.PLANNED).isEmpty()
                        ? Series.of(careful, plan.jobs(), target)::pipelineFor
                        : job -> careful;
        listener.planned(plan);
        return plan.with(new BatchRun(pipeline, pipelines, plan.jobs(), folder, listener).run());
    }

    /** Returns what {@link #run} would do, and writes nothing. */
    public BatchReport plan(Path source, Path target) {
        return plan(find(source), source, target);
    }

    /** Returns what {@link #run} would do with one bracket. */
    public BatchJob plan(Inputs bracket, Path target) {
        return plan(bracket.sources(), "", new ResultNames(name -> existing(target.resolve(name)), overwrite));
    }

    /**
     * Plans the jobs for a folder on any file system, for a caller that runs them itself.
     *
     * @param files all the files of the folder
     * @param results finds the file of a name in the target, unless there is none or it is empty
     */
    public BatchReport plan(Collection<ImageSource> files, Function<String, Optional<ImageSource>> results) {
        return plan(
                FolderScan.group(finder.candidates(files), finder, pipeline.options().execution), frame -> "", results);
    }

    /** The files that no result may replace, and their grouping, which is slow and so waits for the quick checks. */
    private record Found(List<Path> files, Supplier<Grouping<ImageSource>> grouping) {}

    private Batch changed(Consumer<Batch> change) {
        Batch copy = new Batch(pipeline);
        copy.finder = finder;
        copy.format = format;
        copy.groups = groups;
        copy.force = force;
        copy.overwrite = overwrite;
        copy.recursive = recursive;
        copy.match = match;
        copy.listener = listener;
        change.accept(copy);
        return copy;
    }

    private Found find(Path source) {
        if (groups == null) {
            FolderScan scan = new FolderScan(source, recursive, finder, pipeline.options().execution);
            return new Found(scan.files(), scan::group);
        }
        List<List<Path>> given = GroupsFile.read(groups, source);
        List<List<ImageSource>> brackets = given.stream()
                .map(frames -> frames.stream().map(ImageSource::of).toList())
                .toList();
        return new Found(
                given.stream().flatMap(List::stream).toList(),
                () -> new Grouping<>(brackets, List.of(), List.of(), List.of()));
    }

    private BatchReport plan(Found found, Path source, Path target) {
        return plan(
                found.grouping.get(),
                frame -> subfolder(source, frame.path().orElseThrow()),
                name -> existing(target.resolve(name)));
    }

    private BatchReport plan(
            Grouping<ImageSource> grouping,
            Function<ImageSource, String> folder,
            Function<String, Optional<ImageSource>> results) {
        ResultNames names = new ResultNames(results, overwrite);
        List<BatchJob> jobs = new ArrayList<>();
        for (List<ImageSource> frames : grouping.brackets()) {
            pipeline.options().execution.checkCancelled();
            jobs.add(plan(frames, folder.apply(frames.get(0)), names));
        }
        return new BatchReport(jobs, grouping, pipeline.settings());
    }

    private BatchJob plan(List<ImageSource> frames, String folder, ResultNames names) {
        FrameIdentity identity = new FrameIdentity(Inputs.of(frames));
        ImageFormat usual = format != null
                ? format
                : ResultNames.formatFor(
                        frames.get(0), pipeline.settings().get(Setting.DEPTH).orElse(SampleType.UINT8));
        BatchJob main = names.plan(frames, identity, "", folder, usual, made -> isUpToDate(made, identity, ""));
        List<BatchJob.Result> results = new ArrayList<>(main.results());
        for (Preset preset : pipeline.options().further()) {
            String name = preset.name();
            results.addAll(names.plan(
                            frames,
                            identity,
                            name,
                            name + "/" + folder,
                            preset.format().orElse(usual),
                            made -> isUpToDate(made, identity, name))
                    .results());
        }
        return new BatchJob(frames, results, main.earlier());
    }

    private boolean isUpToDate(Fingerprint made, FrameIdentity frames, String preset) {
        return !force
                && made.isMatched() == match
                && made.settings().equals(pipeline.fingerprint(frames, preset).settings());
    }

    /** Returns the folders between the source and a file, each with a slash after it; none for a file elsewhere. */
    private static String subfolder(Path source, Path file) {
        Path root = source.toAbsolutePath().normalize();
        Path whole = file.toAbsolutePath().normalize();
        return IntStream.range(root.getNameCount(), whole.startsWith(root) ? whole.getNameCount() - 1 : 0)
                .mapToObj(i -> whole.getName(i) + "/")
                .collect(Collectors.joining());
    }

    private static Optional<ImageSource> existing(Path file) {
        return Files.isRegularFile(file) && file.toFile().length() > 0
                ? Optional.of(ImageSource.of(file))
                : Optional.empty();
    }
}
