package dev.exposurefusion.spark;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.cli.pipeline.Bracket;
import dev.exposurefusion.cli.pipeline.Pipeline;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One bracket: the names of its frames and of its result. */
record BracketTask(List<String> frames, String result) implements Serializable {
    /** What became of a bracket: its warnings, and why it failed if it did. */
    record Outcome(
            BracketTask task,
            List<String> warnings,
            @Nullable String failure) implements Serializable {}

    BracketTask {
        frames = List.copyOf(frames);
    }

    /** Runs on an executor. A failure is returned, for a thrown one would in the end abort all the other brackets. */
    Outcome run(JobOptions options, Configuration configuration, int threads) {
        try {
            HadoopFolder source = new HadoopFolder(options.source, configuration);
            Execution execution = Execution.standard().threads(threads);
            WriteOptions writing = options.writing().withThreads(threads);
            ImageFormat format = ImageFormat.forOutput(result);

            Bracket bracket = Pipeline.prepare(
                    read(source, options.reading().withThreads(threads)), options.settings(), execution);
            Image fused = Pipeline.fuse(bracket, options.fusion().execution(execution), format, writing);
            new HadoopFolder(options.target, configuration)
                    .write(result, out -> ImageFiles.write(fused, out, format, writing));
            return new Outcome(
                    this,
                    bracket.warnings().stream()
                            .map(warning -> warning.message())
                            .toList(),
                    null);
        } catch (CancellationException killedBySpark) {
            throw killedBySpark;
        } catch (RuntimeException e) {
            return new Outcome(this, List.of(), e instanceof FusionException ? e.getMessage() : e.toString());
        }
    }

    private List<Image> read(HadoopFolder source, ReadOptions reading) {
        List<Image> pictures = new ArrayList<>();
        for (String frame : frames) {
            pictures.add(source.read(frame, (in, name) -> ImageFiles.read(in, name, reading)));
        }
        return new ArrayList<>(ImageFiles.asBracket(pictures, reading));
    }
}
