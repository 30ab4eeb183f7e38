package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.pipeline.Batch;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/** {@code batch}: finds the brackets in a folder and fuses each. One that fails does not stop the rest. */
final class BatchCommand {
    private BatchCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Pipeline pipeline = arguments
                .pipeline()
                .method(MethodChoice.of(Command.BATCH, arguments, PluginJars.load(arguments, terminal)));
        Path source = arguments.onlyInput("one folder of pictures");
        boolean dry = arguments.has(Option.DRY_RUN);
        Path target = dry
                ? arguments.path(Option.OUTPUT_FOLDER).orElse(source)
                : arguments.requiredPath(Option.OUTPUT_FOLDER);
        BatchPrinter printer = new BatchPrinter(target, arguments.has(Option.JSON), terminal);
        BatchReport report;
        if (dry) {
            report = batch(pipeline, arguments).plan(source, target);
            printer.planned(report);
        } else {
            try (Progress progress = new Progress(terminal)) {
                report = batch(pipeline.onProgress(share -> progress.show(printer.count(), share)), arguments)
                        .listener(printer)
                        .run(source, target);
            }
        }
        printer.end(report);
        return report.succeeded() ? Main.DONE : Main.FAILED;
    }

    private static Batch batch(Pipeline pipeline, Arguments arguments) {
        Batch batch = pipeline.batch().force(arguments.has(Option.FORCE));
        ReadOptions reading = arguments.readOptions();
        OptionalInt count = arguments.integer(Option.COUNT, 1, reading.maxFrames());
        if (count.isPresent()) {
            if (reading.reference().orElse(0) >= count.getAsInt()) {
                throw arguments.wrongValue(Option.REFERENCE, "at most the --count of " + count.getAsInt());
            }
            batch = batch.finder(BracketFinder.byCount(count.getAsInt()));
        }
        return format(arguments).map(batch::format).orElse(batch);
    }

    private static Optional<ImageFormat> format(Arguments arguments) {
        try {
            return arguments.text(Option.FORMAT).map(extension -> ImageFormat.forOutput("result." + extension));
        } catch (ConfigurationException e) {
            throw arguments.wrongValue(Option.FORMAT, "jpg, png or tif");
        }
    }
}
