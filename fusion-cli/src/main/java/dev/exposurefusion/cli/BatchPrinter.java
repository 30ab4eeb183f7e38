package dev.exposurefusion.cli;

import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.internal.shared.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** What a batch tells its user: a line for each bracket and a summary, or one JSON document. */
final class BatchPrinter implements Batch.Listener {
    private final Path target;
    private final boolean json;
    private final Terminal terminal;
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private volatile int planned;
    private final AtomicInteger finished = new AtomicInteger();

    BatchPrinter(Path target, boolean json, Terminal terminal) {
        this.target = target;
        this.json = json;
        this.terminal = terminal;
    }

    @Override
    public void planned(BatchReport plan) {
        planned = plan.jobs(BatchJob.Status.PLANNED).size();
        plan.unreadable().forEach(file -> terminal.error(file.file() + ": " + file.reason()));
        plan.strays().forEach(stray -> print("stray    " + stray.file() + " (skipped: " + stray.reason() + ")"));
        plan.jobs(BatchJob.Status.SKIPPED).forEach(job -> print(line(job)));
    }

    @Override
    public void finished(BatchJob job) {
        finished.incrementAndGet();
        job.report()
                .ifPresent(report -> report.warnings(Caller.COMMAND).stream()
                        .filter(said::add)
                        .forEach(terminal::warn));
        print(line(job));
        String first = job.frames().get(0).fileName().replaceFirst("[.][^.]*$", "");
        if (job.report().isPresent()
                && job.dueResults().stream()
                        .anyMatch(result ->
                                !result.replacesFile() && !result.name().contains(first + "-fused."))) {
            print(
                    "         (the usual name is taken by a result of other frames, or by a file that you changed; that file is kept)");
        }
        job.failure()
                .ifPresent(failure ->
                        terminal.error("the bracket of " + job.frames().get(0).fileName() + " failed: ", failure));
    }

    /** Returns the label of the progress bar. */
    String count() {
        return finished.get() + " of " + planned + " brackets";
    }

    void end(BatchReport report) {
        if (json) {
            terminal.printDocument(Json.bytes(Json.object(
                    "brackets", report.jobs().stream().map(this::toJson).toList(),
                    "strays", toJson(report.strays()),
                    "unreadable", toJson(report.unreadable()))));
        } else {
            // Only a dry run leaves any planned, and its list is its whole result, so -q does not hide it.
            report.jobs(BatchJob.Status.PLANNED).forEach(job -> terminal.print(line(job)));
            print(summary(report));
            report.jobs(BatchJob.Status.FAILED).forEach(job -> print("Failed: " + frames(job)));
            report.unreadable()
                    .forEach(file -> print("Unreadable: " + file.file().fileName()));
        }
    }

    private static String summary(BatchReport report) {
        StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
        for (BatchJob.Status status : BatchJob.Status.values()) {
            int count = report.jobs(status).size();
            if (count > 0) {
                counts.add(count + " " + word(status)
                        + (status == BatchJob.Status.SKIPPED ? " as already done (--force redoes them)" : ""));
            }
        }
        int jobs = report.jobs().size();
        int strays = report.strays().size();
        return jobs + (jobs == 1 ? " bracket" : " brackets") + counts
                + (strays == 0 ? "" : "; " + strays + (strays == 1 ? " stray picture" : " stray pictures")) + ".";
    }

    private void print(String line) {
        if (!json && !terminal.isQuiet()) {
            terminal.print(line);
        }
    }

    private String line(BatchJob job) {
        String results = job.dueResults().stream()
                .map(result -> target.resolve(result.name()).toString())
                .collect(Collectors.joining(", "));
        return String.format("%-8s %s <- %s", word(job.status()), results, frames(job));
    }

    private static String word(BatchJob.Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    private static String frames(BatchJob job) {
        return job.frames().stream().map(ImageSource::fileName).collect(Collectors.joining(", "));
    }

    private Map<String, Object> toJson(BatchJob job) {
        Map<String, Object> entry = Json.object(
                "inputs",
                job.frames().stream().map(ImageSource::name).toList(),
                "output",
                target.resolve(job.resultName()).toString(),
                "status",
                word(job.status()));
        if (job.results().size() > 1) {
            entry.put(
                    "also",
                    job.results().stream()
                            .skip(1)
                            .map(result -> Json.object(
                                    "preset",
                                    result.preset(),
                                    "output",
                                    target.resolve(result.name()).toString(),
                                    "status",
                                    word(result.upToDate() ? BatchJob.Status.SKIPPED : job.status())))
                            .toList());
        }
        job.report()
                .map(report -> report.warnings(Caller.COMMAND))
                .filter(all -> !all.isEmpty())
                .ifPresent(all -> entry.put("warnings", all));
        job.failure().ifPresent(failure -> entry.put("error", Explanation.withAdvice(failure, terminal.isVerbose())));
        return entry;
    }

    private static List<Map<String, Object>> toJson(List<Grouping.Skipped<ImageSource>> files) {
        return files.stream()
                .map(file -> Json.object("file", file.file().name(), "reason", file.reason()))
                .toList();
    }
}
