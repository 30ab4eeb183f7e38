package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.cli.pipeline.BatchNames;
import dev.exposurefusion.cli.pipeline.Bracket;
import dev.exposurefusion.cli.pipeline.Pipeline;
import dev.exposurefusion.cli.pipeline.Settings;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** {@code batch}: finds the brackets in a folder and fuses each. One that fails does not stop the rest. */
final class BatchCommand {
    private final Arguments arguments;
    private final Terminal terminal;
    private final Settings settings;
    private final ReadOptions reading;
    private final WriteOptions writing;
    private final Fusion fusion;
    private final BatchNames names;
    private final BracketFinder finder;
    private final Path source;
    private final Path target;

    BatchCommand(Arguments arguments, Terminal terminal) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.settings = arguments.settings();
        this.reading = arguments.readOptions();
        this.writing = arguments.writeOptions();
        this.fusion = settings.fusion(PluginJars.load(arguments, terminal));
        this.names = new BatchNames(format(arguments), writing);
        OptionalInt count = arguments.integer(Option.COUNT, 1, reading.maxFrames());
        this.finder = count.isPresent() ? BracketFinder.byCount(count.getAsInt()) : BracketFinder.byExposure();
        this.source = arguments.onlyInput("one folder of pictures");
        this.target = arguments.has(Option.DRY_RUN)
                ? arguments.path(Option.OUTPUT_FOLDER).orElse(source)
                : arguments.requiredPath(Option.OUTPUT_FOLDER);
        if (count.isPresent() && reading.reference().orElse(0) >= count.getAsInt()) {
            throw arguments.wrongValue(Option.REFERENCE, "at most the --count of " + count.getAsInt());
        }
    }

    int run() {
        List<Path> files = InputFiles.pictures(source).stream()
                .filter(file -> !BatchNames.isResult(String.valueOf(file.getFileName())))
                .toList();
        OutputFolder folder = arguments.has(Option.DRY_RUN) ? null : OutputFolder.checked(target, files);
        Grouping<Path> grouping = finder.group(files, ImageFiles::describe);
        List<BatchJob> jobs = plan(grouping.brackets());
        BatchReport report = new BatchReport(grouping, jobs, arguments.has(Option.JSON), terminal);
        report.begin();
        if (folder != null) {
            fuseAll(
                    jobs.stream()
                            .filter(job -> job.status() == BatchJob.Status.PLANNED)
                            .toList(),
                    folder,
                    report);
        }
        return report.end() ? Main.DONE : Main.FAILED;
    }

    private List<BatchJob> plan(List<List<Path>> brackets) {
        List<String> results = names.results(brackets.stream()
                .map(frames -> String.valueOf(frames.get(0).getFileName()))
                .toList());
        List<BatchJob> jobs = new ArrayList<>();
        for (int i = 0; i < brackets.size(); i++) {
            Path output = target.resolve(results.get(i));
            jobs.add(new BatchJob(brackets.get(i), output, !arguments.has(Option.FORCE) && isDone(output)));
        }
        return jobs;
    }

    private void fuseAll(List<BatchJob> jobs, OutputFolder folder, BatchReport report) {
        AtomicInteger finished = new AtomicInteger();
        try (Progress progress = new Progress(terminal);
                SharedMachine machine = new SharedMachine(
                        arguments.execution().threads(), Runtime.getRuntime().maxMemory())) {
            progress.show("0 of " + jobs.size() + " brackets", 0);
            for (int i = 0; i < jobs.size(); i++) {
                BatchJob job = jobs.get(i);
                machine.start(memoryNeed(job), jobs.size(), threads -> fuse(job, folder, threads), failure -> {
                    job.finish(failure);
                    report.finished(job);
                    int count = finished.incrementAndGet();
                    progress.show(count + " of " + jobs.size() + " brackets", (double) count / jobs.size());
                });
            }
        }
    }

    private void fuse(BatchJob job, OutputFolder folder, int threads) {
        Path output = folder.check(String.valueOf(job.output().getFileName()));
        Execution execution = Execution.standard().threads(threads);
        Bracket bracket = Pipeline.prepare(
                new ArrayList<>(ImageFiles.readAll(job.inputs(), reading.withThreads(threads))), settings, execution);
        bracket.warnings().forEach(warning -> terminal.warn(warning.message()));
        Image result =
                Pipeline.fuse(bracket, fusion.execution(execution), ImageFormat.forOutput(output.toString()), writing);
        ImageFiles.write(result, folder.prepare(String.valueOf(output.getFileName())), writing.withThreads(threads));
    }

    /** A generous guess: each frame and its aligned copy, and 48 bytes a pixel for the hungriest method. */
    private static long memoryNeed(BatchJob job) {
        try {
            ImageDescription first = ImageFiles.describe(job.inputs().get(0));
            long bytesAFrame = (long) first.channels() * first.sampleType().bytes();
            return (long) first.width()
                    * first.height()
                    * (2 * bytesAFrame * job.inputs().size() + 48);
        } catch (FusionException reportedWhenRead) {
            return 0;
        }
    }

    private static boolean isDone(Path output) {
        try {
            return Files.isRegularFile(output) && BatchNames.isDone(Files.size(output));
        } catch (IOException e) {
            return false;
        }
    }

    private static @Nullable ImageFormat format(Arguments arguments) {
        try {
            return arguments
                    .text(Option.FORMAT)
                    .map(extension -> ImageFormat.forOutput("result." + extension))
                    .orElse(null);
        } catch (ConfigurationException e) {
            throw arguments.wrongValue(Option.FORMAT, "jpg, png or tif");
        }
    }
}
