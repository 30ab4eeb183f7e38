package dev.exposurefusion.cli;

import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.cli.pipeline.Bracket;
import dev.exposurefusion.cli.pipeline.Pipeline;
import dev.exposurefusion.cli.pipeline.Settings;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.singleimage.ToneMapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code fuse}, {@code enhance} and {@code tonemap}: some pictures in, one out. */
final class FuseCommand {
    private final Command command;
    private final Arguments arguments;
    private final Terminal terminal;

    FuseCommand(Command command, Arguments arguments, Terminal terminal) {
        this.command = command;
        this.arguments = arguments;
        this.terminal = terminal;
    }

    /** Returns the method that was asked for, or else the command's own, with its parameters set. */
    static Fusion method(Command command, Settings settings, Plugins plugins) {
        String name = settings.method();
        return switch (command) {
            case ENHANCE -> settings.applyTo(Fusion.method(name == null ? "sef" : name, plugins));
            case TONEMAP ->
                settings.applyTo(
                        ToneMapping.through(Fusion.method(name == null ? ToneMapping.STANDARD_METHOD : name, plugins)));
            default -> settings.fusion(plugins);
        };
    }

    int run() {
        Settings settings = arguments.settings();
        ReadOptions reading = arguments.readOptions();
        WriteOptions writing = arguments.writeOptions();
        Fusion fusion = method(command, settings, PluginJars.load(arguments, terminal));
        Path output = arguments.requiredPath(Option.OUTPUT_FILE);
        List<Path> files = inputs();
        ImageFormat format = ImageFiles.checkOutput(output, writing, files);
        Path report = checkReport(output, files);
        OutputFolder weights = checkWeights(files);

        Image result;
        try (Progress progress = new Progress(terminal)) {
            progress.step("reading", 0, 0.2);
            Bracket bracket = read(files, reading, settings, progress);
            if (weights != null) {
                progress.step("weighing", 0.4, 0.4);
                saveWeights(fusion.execution(arguments.execution()).weights(bracket.frames()), weights);
            }
            terminal.debug(fusion.toString());
            Execution execution = arguments.execution().onProgress(progress.step("fusing", 0.4, 0.9));
            result = Pipeline.fuse(bracket, fusion.execution(execution), format, writing);
            progress.step("writing", 0.9, 1);
            ImageFiles.write(result, output, writing);
            if (report != null) {
                OutputFiles.write(report, Json.bytes(report(fusion, files, bracket)));
            }
            progress.step("done", 1, 1);
        }
        terminal.confirm(
                "Wrote " + output + " (" + result.width() + " x " + result.height() + ", " + fusion.name() + ")");
        return Main.DONE;
    }

    private List<Path> inputs() {
        return switch (command) {
            case ENHANCE -> List.of(arguments.onlyInput("one picture ('fusion fuse' takes a bracket)"));
            case TONEMAP -> List.of(arguments.onlyInput("one radiance map ('fusion fuse' takes a bracket)"));
            default -> InputFiles.bracket(arguments, terminal);
        };
    }

    private Bracket read(List<Path> files, ReadOptions reading, Settings settings, Progress progress) {
        List<Image> frames = new ArrayList<>(ImageFiles.readAll(files, reading));
        if (command != Command.TONEMAP && frames.size() == 1 && InputFiles.isRadianceFormat(files.get(0))) {
            terminal.warn(files.get(0) + " is a radiance map; 'fusion tonemap' is the command for those");
        }
        if (command == Command.TONEMAP && frames.get(0).sampleType() == SampleType.UINT8) {
            terminal.warn(files.get(0)
                    + " has 8 bits, so it is hardly a radiance map; 'fusion enhance' is the command for photographs");
        }
        if (frames.size() > 1 && (settings.align() || settings.deghost())) {
            progress.step(settings.align() ? "aligning" : "deghosting", 0.2, 0.4);
        }
        Bracket bracket = Pipeline.prepare(frames, settings, arguments.execution());
        for (Alignment.Warning warning : bracket.warnings()) {
            terminal.warn(warning.message());
        }
        return bracket;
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

    private @Nullable OutputFolder checkWeights(List<Path> files) {
        if (!arguments.has(Option.SAVE_WEIGHTS)) {
            return null;
        }
        OutputFolder folder = OutputFolder.checked(arguments.requiredPath(Option.SAVE_WEIGHTS), files);
        for (int i = 0; i < files.size(); i++) {
            folder.check(weightsName(i, files.size()));
        }
        return folder;
    }

    private void saveWeights(List<Image> maps, OutputFolder folder) {
        WriteOptions writing =
                WriteOptions.defaults().withThreads(arguments.execution().threads());
        // The mark keeps them from being taken for frames.
        Metadata mark = Metadata.none().withProcessing("weights");
        for (int i = 0; i < maps.size(); i++) {
            ImageFiles.write(maps.get(i).withMetadata(mark), folder.prepare(weightsName(i, maps.size())), writing);
        }
    }

    private static String weightsName(int index, int count) {
        return String.format(Locale.ROOT, count < 100 ? "weights-%02d.png" : "weights-%03d.png", index + 1);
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

    private static Map<String, Object> report(Fusion fusion, List<Path> files, Bracket bracket) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        fusion.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter.defaultValue()));
        List<Map<String, Object>> frames = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            double[] transform = bracket.transforms().get(i).toArray();
            frames.add(Json.object(
                    "file",
                    files.get(i),
                    "transform",
                    Arrays.stream(transform).boxed().toList()));
        }
        bracket.warnings().forEach(warning -> frames.get(warning.frame()).put("warning", warning.message()));
        Area area = bracket.area();
        return Json.object(
                "method",
                fusion.name(),
                "parameters",
                parameters,
                "reference",
                bracket.reference() + 1,
                "area",
                Json.object("x", area.x(), "y", area.y(), "width", area.width(), "height", area.height()),
                "frames",
                frames);
    }
}
