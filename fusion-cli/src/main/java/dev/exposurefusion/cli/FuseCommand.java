package dev.exposurefusion.cli;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Wrap;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code fuse}, {@code stack}, {@code merge}, {@code enhance} and {@code tonemap}: some pictures in, one out. */
final class FuseCommand {
    private final Command command;
    private final Arguments arguments;
    private final Terminal terminal;

    FuseCommand(Command command, Arguments arguments, Terminal terminal) {
        this.command = command;
        this.arguments = arguments;
        this.terminal = terminal;
    }

    int run() {
        Pipeline pipeline = arguments
                .applyTo(command == Command.STACK ? Pipeline.focusStack() : Pipeline.standard())
                .method(MethodChoice.of(command, arguments, PluginJars.load(arguments, terminal)));
        Path output = arguments.requiredPath(Option.OUTPUT_FILE);
        Inputs inputs = inputs();
        Path reportFile = checkReport(output, inputs.paths());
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
                .ifPresent(first -> warnOfWrongCommand(first, report.frames().size()));
        report.warnings().forEach(terminal::warn);
        if (reportFile != null) {
            OutputFiles.write(reportFile, Json.bytes(toJson(report)));
        }
        terminal.confirm("Wrote " + output + " (" + report.area().width() + " x "
                + report.area().height() + ", " + report.method() + ")");
        return Main.DONE;
    }

    private Inputs inputs() {
        if (command != Command.ENHANCE && command != Command.TONEMAP) {
            return arguments.bracket(terminal);
        }
        String what = command == Command.ENHANCE ? "one picture" : "one radiance map";
        return Inputs.of(List.of(ImageSource.of(arguments.onlyInput(what + " ('fusion fuse' takes a bracket)"))
                .firstPage()));
    }

    private void warnOfWrongCommand(ImageDescription first, int frames) {
        boolean radiance = first.format() == ImageFormat.RADIANCE || first.format() == ImageFormat.PFM;
        if (command != Command.TONEMAP && frames == 1 && radiance) {
            terminal.warn(first.name() + " is a radiance map; 'fusion tonemap' is the command for those");
        }
        if (command == Command.TONEMAP && first.sampleType() == SampleType.UINT8) {
            terminal.warn(first.name()
                    + " has 8 bits, so it is hardly a radiance map; 'fusion enhance' is the command for photographs");
        }
    }

    private @Nullable Path checkReport(Path output, List<Path> files) {
        Path report = arguments.path(Option.REPORT).orElse(null);
        if (report != null) {
            OutputFiles.check(report, files);
            if (destination(report).equals(destination(output))) {
                throw new ConfigurationException(
                        report + ": the report would replace the result; choose another name for it");
            }
        }
        return report;
    }

    /** Returns where a checked output really lies, though it may not exist yet. */
    private static Path destination(Path file) {
        Path absolute = file.toAbsolutePath();
        try {
            return Files.exists(absolute)
                    ? absolute.toRealPath()
                    : Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
        } catch (IOException e) {
            return absolute.normalize();
        }
    }

    private static Map<String, Object> toJson(Report report) {
        List<Map<String, Object>> frames = new ArrayList<>();
        for (Report.Frame frame : report.frames()) {
            Map<String, Object> entry = Json.object(
                    "file",
                    frame.name(),
                    "transform",
                    Arrays.stream(frame.transform().toArray()).boxed().toList(),
                    "replaced",
                    frame.replaced());
            if (!report.stops().isEmpty()) {
                entry.put("stops", report.stops().get(frames.size()));
            }
            frame.warning().ifPresent(warning -> entry.put("warning", warning));
            frames.add(entry);
        }
        Area area = report.area();
        return Json.object(
                "method",
                report.method(),
                "parameters",
                report.parameters(),
                "reference",
                report.reference() + 1,
                "area",
                Json.object("x", area.x(), "y", area.y(), "width", area.width(), "height", area.height()),
                "wrap",
                report.wrap() != Wrap.NONE,
                "frames",
                frames,
                "warnings",
                report.warnings());
    }
}
