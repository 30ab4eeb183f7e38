package dev.exposurefusion.cli;

import dev.exposurefusion.io.BracketFinder;
import dev.exposurefusion.pipeline.BatchReport;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code batch}: finds the brackets in a folder and fuses each. One that fails does not stop the rest. */
final class BatchCommand {
    private BatchCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        JobSettings settings = new JobSettings(arguments);
        Pipeline pipeline = settings.pipeline(PluginJars.load(arguments, terminal));
        Path source = Arguments.toPath(arguments.onlyOperand("one folder of pictures"));
        boolean dry = arguments.has(Option.DRY_RUN);
        Path target = dry
                ? arguments.path(Option.OUTPUT_FOLDER).orElse(source)
                : arguments.requiredPath(Option.OUTPUT_FOLDER);
        BatchPrinter printer = new BatchPrinter(target, arguments.has(Option.JSON), terminal);
        boolean saves = arguments.has(Option.SAVE_SETTINGS) && Files.isDirectory(source);
        List<Path> inputs = new ArrayList<>(saves ? BracketFinder.byExposure().candidates(source) : List.of());
        arguments.path(Option.GROUPS).ifPresent(inputs::add);
        SideFiles sideFiles = new SideFiles(arguments, List.of(), inputs);
        BatchReport report;
        if (dry) {
            report = settings.batch(pipeline).plan(source, target);
            printer.planned(report);
        } else {
            try (Progress progress = new Progress(terminal)) {
                report = settings.batch(pipeline.onProgress(share -> progress.show(printer.count(), share)))
                        .listener(printer)
                        .run(source, target);
            }
        }
        sideFiles.writeSettings(report::settings);
        printer.end(report);
        return report.succeeded() ? Main.DONE : Main.FAILED;
    }
}
