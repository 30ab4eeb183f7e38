package dev.exposurefusion.cli;

import dev.exposurefusion.io.Grouping;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** What a batch tells its user: a line for each bracket and a summary, or one JSON document. */
final class BatchReport {
    private final Grouping<Path> grouping;
    private final List<BatchJob> jobs;
    private final boolean json;
    private final Terminal terminal;

    BatchReport(Grouping<Path> grouping, List<BatchJob> jobs, boolean json, Terminal terminal) {
        this.grouping = grouping;
        this.jobs = jobs;
        this.json = json;
        this.terminal = terminal;
    }

    void begin() {
        grouping.unreadable().forEach(file -> terminal.error(file.file() + ": " + file.reason()));
        grouping.strays().forEach(stray -> print("stray    " + stray.file() + " (skipped: " + stray.reason() + ")"));
        withStatus(BatchJob.Status.SKIPPED).forEach(this::print);
    }

    void finished(BatchJob job) {
        Throwable failure = job.failure().orElse(null);
        if (failure instanceof CancellationException) {
            return; // Ctrl-C is no fault of the bracket's.
        }
        print(job);
        if (failure != null) {
            terminal.error("the bracket of " + job.inputs().get(0).getFileName() + " failed: ", failure);
        }
    }

    /** Prints the summary, and tells whether all went well. */
    boolean end() {
        List<BatchJob> failed = withStatus(BatchJob.Status.FAILED);
        if (json) {
            terminal.printDocument(Json.bytes(Json.object(
                    "brackets", jobs.stream().map(BatchReport::toJson).toList(),
                    "strays", toJson(grouping.strays()),
                    "unreadable", toJson(grouping.unreadable()))));
        } else {
            // Only a dry run leaves any planned, and its list is its whole result, so -q does not hide it.
            withStatus(BatchJob.Status.PLANNED).forEach(job -> terminal.print(line(job)));
            print(summary());
            failed.forEach(job -> print("Failed: " + frames(job)));
            grouping.unreadable()
                    .forEach(file -> print("Unreadable: " + file.file().getFileName()));
        }
        return failed.isEmpty() && grouping.unreadable().isEmpty();
    }

    private String summary() {
        StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
        for (BatchJob.Status status : BatchJob.Status.values()) {
            int count = withStatus(status).size();
            if (count > 0) {
                counts.add(count + " " + status.word()
                        + (status == BatchJob.Status.SKIPPED ? " as already done (--force redoes them)" : ""));
            }
        }
        int strays = grouping.strays().size();
        return jobs.size() + (jobs.size() == 1 ? " bracket" : " brackets") + counts
                + (strays == 0 ? "" : "; " + strays + (strays == 1 ? " stray picture" : " stray pictures")) + ".";
    }

    private List<BatchJob> withStatus(BatchJob.Status status) {
        return jobs.stream().filter(job -> job.status() == status).toList();
    }

    private void print(BatchJob job) {
        print(line(job));
    }

    private void print(String line) {
        if (!json && !terminal.isQuiet()) {
            terminal.print(line);
        }
    }

    private static String line(BatchJob job) {
        return String.format("%-8s %s <- %s", job.status().word(), job.output(), frames(job));
    }

    private static String frames(BatchJob job) {
        return job.inputs().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", "));
    }

    private static Map<String, Object> toJson(BatchJob job) {
        Map<String, Object> entry = Json.object(
                "inputs",
                job.inputs(),
                "output",
                job.output(),
                "status",
                job.status().word());
        job.failure().ifPresent(failure -> entry.put("error", Explanation.of(failure)));
        return entry;
    }

    private static List<Map<String, Object>> toJson(List<Grouping.Skipped<Path>> files) {
        return files.stream()
                .map(file -> Json.object("file", file.file(), "reason", file.reason()))
                .toList();
    }
}
