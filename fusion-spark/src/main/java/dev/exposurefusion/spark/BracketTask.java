package dev.exposurefusion.spark;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.cli.BatchLine;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.pipeline.BatchJob;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One bracket: the names of its frames, and the results that are to be written. */
record BracketTask(List<String> frames, List<BatchJob.Result> results) implements Serializable {
    /** What became of a bracket: its warnings, and why it failed if it did. */
    record Outcome(
            BracketTask task,
            List<String> warnings,
            @Nullable String failure) implements Serializable {}

    BracketTask {
        frames = List.copyOf(frames);
        results = List.copyOf(results);
    }

    static BracketTask of(BatchJob job) {
        return new BracketTask(job.frames().stream().map(ImageSource::fileName).toList(), job.dueResults());
    }

    /** Runs on an executor. A failure is returned, for a thrown one would in the end abort all the other brackets. */
    Outcome run(BatchLine options, Configuration configuration, Execution execution, String run) {
        try {
            Pipeline pipeline = options.pipeline().execution(execution);
            Inputs inputs = Inputs.of(frames.stream()
                    .map(new HadoopFolder(options.source(), configuration)::source)
                    .toList());
            Report report = write(
                    new HadoopFolder(options.target(), configuration),
                    run,
                    List.of(),
                    streams -> pipeline.run(inputs, streams));
            return new Outcome(this, report.warnings(Caller.COMMAND), null);
        } catch (RuntimeException e) {
            // Hadoop turns the interrupt that kills a task into an I/O error.
            execution.checkCancelled();
            if (e instanceof CancellationException) {
                throw e;
            }
            return new Outcome(this, List.of(), explanation(e));
        }
    }

    /** Opens the results that are not open yet, one within the other, and then runs the job. */
    private Report write(
            HadoopFolder target,
            String run,
            List<Pipeline.Destination> open,
            Function<List<Pipeline.Destination>, Report> job) {
        if (open.size() == results.size()) {
            return job.apply(open);
        }
        BatchJob.Result next = results.get(open.size());
        return target.write(next.name(), next.replacesFile(), run, out -> {
            List<Pipeline.Destination> more = new ArrayList<>(open);
            more.add(new Pipeline.Destination(next.preset(), out, ImageFormat.forOutput(next.name())));
            return write(target, run, more, job);
        });
    }

    private static String explanation(RuntimeException failure) {
        if (failure instanceof NotEnoughMemoryException memory) {
            return memory.getMessage() + ". Give spark-submit --executor-memory " + (memory.bytesNeeded() >> 20) + "m.";
        }
        return failure instanceof FusionException known
                ? known.getMessage()
                        + known.advice(Caller.COMMAND)
                                .map(advice -> ". " + advice)
                                .orElse("")
                : failure.toString();
    }
}
