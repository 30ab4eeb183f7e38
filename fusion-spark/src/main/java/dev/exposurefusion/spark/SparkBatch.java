package dev.exposurefusion.spark;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.cli.pipeline.BatchNames;
import dev.exposurefusion.io.Grouping;
import dev.exposurefusion.io.ImageFiles;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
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
        JobOptions options = JobOptions.parse(words);
        // A wrong option is refused before a cluster is started for it.
        options.fusion();
        options.finder();
        BatchNames names = new BatchNames(options.format(), options.writing());

        // Only names travel between machines, so a cluster's choice of serialiser has nothing to gain here.
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", "fusion")
                .set("spark.serializer", JavaSerializer.class.getName());
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            HadoopFolder source = new HadoopFolder(options.source, spark.hadoopConfiguration());
            List<String> pictures = ImageFiles.selectPictures(source.list().keySet()).stream()
                    .filter(name -> !BatchNames.isResult(name))
                    .toList();
            if (pictures.isEmpty()) {
                throw new InvalidInputException(options.source + ": there are no pictures in this folder");
            }
            Grouping<String> grouping =
                    options.finder().group(pictures, name -> source.read(name, ImageFiles::describe));
            grouping.strays().forEach(file -> out.println("stray    " + file.file() + ": " + file.reason()));
            grouping.unreadable().forEach(file -> out.println("failed   " + file.file() + ": " + file.reason()));

            HadoopFolder target = new HadoopFolder(options.target, spark.hadoopConfiguration());
            target.create();
            boolean allDone = grouping.unreadable().isEmpty();
            for (BracketTask.Outcome outcome : fuse(spark, words, plan(grouping.brackets(), names, target, out))) {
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

    private static List<BracketTask> plan(
            List<List<String>> brackets, BatchNames names, HadoopFolder target, PrintStream out) {
        List<String> results =
                names.results(brackets.stream().map(frames -> frames.get(0)).toList());
        Map<String, Long> existing = target.list();
        List<BracketTask> tasks = new ArrayList<>();
        for (int i = 0; i < brackets.size(); i++) {
            BracketTask task = new BracketTask(brackets.get(i), results.get(i));
            if (BatchNames.isDone(existing.getOrDefault(task.result(), 0L))) {
                out.println(line("skipped", task));
            } else {
                tasks.add(task);
            }
        }
        return tasks;
    }

    private static List<BracketTask.Outcome> fuse(JavaSparkContext spark, List<String> words, List<BracketTask> tasks) {
        if (tasks.isEmpty()) {
            return List.of();
        }
        Broadcast<SerializableConfiguration> hadoop =
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
        int threads = Math.max(1, (int) spark.getConf().getDouble("spark.task.cpus", 1));
        return spark.parallelize(tasks, tasks.size())
                .map(task -> task.run(JobOptions.parse(words), hadoop.value().value(), threads))
                .collect();
    }

    private static String line(String status, BracketTask task) {
        return String.format("%-8s %s <- %s", status, task.result(), String.join(", ", task.frames()));
    }
}
