package dev.exposurefusion.cli;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.Setting;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code fuse}, {@code stack}, {@code merge}, {@code enhance} and {@code tonemap}: some pictures in, one out. */
final class FuseCommand {
    private FuseCommand() {}

    static int run(Arguments arguments, Terminal terminal) {
        Command command = arguments.command();
        Pipeline pipeline = new JobSettings(arguments).pipeline(PluginJars.load(arguments, terminal));
        Path output = arguments.requiredPath(Option.OUTPUT_FILE);
        Inputs inputs = switch (command.input()) {
            case ONE_PICTURE -> single("one picture", arguments);
            case RADIANCE -> single("one radiance map", arguments);
            default -> arguments.bracket(terminal);
        };
        List<Path> further = command == Command.MERGE
                ? List.of()
                : pipeline.also().stream().map(preset -> preset.beside(output)).toList();
        SideFiles sideFiles = new SideFiles(
                arguments, Stream.concat(Stream.of(output), further.stream()).toList(), inputs.paths());
        terminal.debug(pipeline.method().toString());
        Report report;
        try (Progress progress = new Progress(terminal)) {
            Pipeline shown = progress.following(pipeline, 0, 1);
            report = command == Command.MERGE ? shown.merge(inputs, output) : shown.run(inputs, output);
            progress.step("done", 1, 1);
        }
        report.frames()
                .get(0)
                .description()
                .ifPresent(first -> warnOfWrongCommand(
                        command.input(), first, report.frames().size(), terminal));
        report.warnings(Caller.COMMAND).forEach(terminal::warn);
        if (sideFiles.printsReport()) {
            terminal.printDocument(report.toJson(Caller.COMMAND).getBytes(StandardCharsets.UTF_8));
        }
        sideFiles.writeReport(report);
        sideFiles.writeSettings(report::settings);
        Area full = report.crop();
        int longer = Math.max(full.width(), full.height());
        double scale = Math.min(1, (double) report.settings().get(Setting.SIZE).orElse(longer) / longer);
        terminal.confirm("Wrote " + output + " (" + Math.max(1, Math.round(scale * full.width())) + " x "
                + Math.max(1, Math.round(scale * full.height())) + ", " + report.method() + ")");
        further.forEach(file -> terminal.confirm("Wrote " + file));
        return Main.DONE;
    }

    private static Inputs single(String what, Arguments arguments) {
        Path file = Arguments.toPath(arguments.onlyOperand(what + " ('fusion fuse' takes a bracket)"));
        return Inputs.of(List.of(ImageSource.of(file).firstPage()));
    }

    private static void warnOfWrongCommand(InputKind wanted, ImageDescription first, int frames, Terminal terminal) {
        boolean radiance =
                List.of(ImageFormat.RADIANCE, ImageFormat.PFM, ImageFormat.EXR).contains(first.format());
        if (wanted != InputKind.RADIANCE && frames == 1 && radiance) {
            terminal.warn(first.name() + " is a radiance map; 'fusion tonemap' is the command for those");
        }
        if (wanted == InputKind.RADIANCE && first.sampleType() == SampleType.UINT8) {
            terminal.warn(first.name()
                    + " has 8 bits, so it is hardly a radiance map; 'fusion enhance' is the command for photographs");
        }
    }
}
