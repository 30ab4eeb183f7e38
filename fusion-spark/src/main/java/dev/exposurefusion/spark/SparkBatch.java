package dev.exposurefusion.spark;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.cli.BatchLine;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Preset;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.SerializableConfiguration;

/** Finds the brackets in a folder on the driver, and fuses each in a task of its own. */
public final class SparkBatch {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private SparkBatch() {}

    /** Runs the job. The exit code is that of {@code fusion batch}. */
    public static void main(String[] args) {
        int code;
        try {
            code = run(List.of(args), System.out) ? 0 : FAILED;
        } catch (FusionException e) {
            System.err.println("fusion-spark: " + e.getMessage());
            code = e instanceof ConfigurationException ? WRONG_USAGE : FAILED;
        }
        // YARN takes any call of exit, even with 0, for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    /** Prints a line for each bracket and stray file, and tells whether all went well. */
    private static boolean run(List<String> words, PrintStream out) {
        BatchLine options = BatchLine.parse(words);
        // A wrong option is refused before a cluster is started for it.
        Batch batch = options.batch();
        String sourceName = options.source();
        String targetName = options.target();
        Consumer<BatchReport> settingsWriter = options.settingsWriter();

        // Only names travel between machines, so a cluster's choice of serialiser has nothing to gain here.
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "fusion")
                .set("spark.serializer", JavaSerializer.class.getName());
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            HadoopFolder source = new HadoopFolder(sourceName, spark.hadoopConfiguration());
            Set<String> names = source.list().keySet();
            if (ImageFiles.selectPictures(names).isEmpty()) {
                throw new InvalidInputException(sourceName + ": there are no pictures in this folder");
            }
            HadoopFolder target = new HadoopFolder(targetName, spark.hadoopConfiguration());
            target.create();
            Map<String, Long> existing = target.list();
            for (Preset preset : options.pipeline().also()) {
                HadoopFolder further = new HadoopFolder(targetName + "/" + preset.name(), spark.hadoopConfiguration());
                further.create();
                further.list().forEach((name, length) -> existing.put(preset.name() + "/" + name, length));
            }

            BatchReport plan = batch.plan(
                    names.stream().map(source::source).toList(),
                    name -> existing.getOrDefault(name, 0L) > 0 ? Optional.of(target.source(name)) : Optional.empty());
            settingsWriter.accept(plan);
            plan.strays().forEach(file -> out.println("stray    " + file.file().fileName() + ": " + file.reason()));
            plan.unreadable()
                    .forEach(file -> out.println("failed   " + file.file().fileName() + ": " + file.reason()));
            plan.jobs(BatchJob.Status.SKIPPED).forEach(job -> out.println(line("skipped", BracketTask.of(job))));

            String run = UUID.randomUUID().toString();
            List<BracketTask.Outcome> outcomes = fuse(
                    spark,
                    words,
                    options.savedSettings(),
                    run,
                    plan.jobs(BatchJob.Status.PLANNED).stream()
                            .map(BracketTask::of)
                            .toList());
            target.deleteParts(run);
            boolean allDone = plan.succeeded();
            for (BracketTask.Outcome outcome : outcomes) {
                String failure = outcome.failure();
                out.println(
                        failure == null
                                ? line("done", outcome.task())
                                : line("failed", outcome.task()) + ": " + failure);
                outcome.warnings().forEach(warning -> out.println("warning  " + warning));
                allDone &= failure == null;
            }
            return allDone;
        }
    }

    private static List<BracketTask.Outcome> fuse(
            JavaSparkContext spark, List<String> words, String saved, String run, List<BracketTask> tasks) {
        if (tasks.isEmpty()) {
            return List.of();
        }
        Broadcast<SerializableConfiguration> hadoop =
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        int threads = Math.max(1, (int) spark.getConf().getDouble("spark.task.cpus", 1));
        return spark.parallelize(tasks, tasks.size())
                .map(task -> task.run(
                        BatchLine.parse(words, saved),
                        hadoop.value().value(),
                        Execution.standard().threads(threads).cancelWhen(TaskContext.get()::isInterrupted),
                        run))
                .collect();
    }

    private static String line(String status, BracketTask task) {
        return String.format(
                "%-8s %s <- %s",
                status,
                task.results().stream().map(BatchJob.Result::name).collect(Collectors.joining(", ")),
                String.join(", ", task.frames()));
    }
}
