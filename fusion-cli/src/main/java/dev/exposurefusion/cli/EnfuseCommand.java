package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException.Caller;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.cli.enfuse.EnfuseLine;
import dev.exposurefusion.cli.enfuse.EnfuseOutput;
import dev.exposurefusion.cli.enfuse.EnfuseWeights;
import dev.exposurefusion.cli.enfuse.MaskNames;
import dev.exposurefusion.cli.enfuse.Pixmap;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OpenBracket;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Inputs;
import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code enfuse}: that program's command line, for its callers. */
final class EnfuseCommand {
    /** Callers read this from the first line, and want three numbers. */
    private static final String STANDS_IN_FOR = "enfuse 4.2.0";

    private static final String METHOD_VARIABLE = "FUSION_METHOD";
    private static final String OWN_METHOD = "additive";

    private final EnfuseLine line;
    private final Terminal terminal;

    private EnfuseCommand(EnfuseLine line, Terminal terminal) {
        this.line = line;
        this.terminal = terminal;
    }

    static int run(List<String> words, Terminal terminal) {
        EnfuseLine line = EnfuseLine.parse(words);
        terminal.setVerbosity(line.isVerbose(), false);
        if (line.asksForVersion()) {
            terminal.print(STANDS_IN_FOR);
            terminal.print("");
            terminal.print("This is Exposure Fusion " + Resources.version() + ", standing in for that program.");
        } else if (line.asksForFormats()) {
            printFormats(terminal);
        } else if (line.asksForHelp()) {
            EnfuseLine.help().lines().forEach(terminal::print);
        } else {
            new EnfuseCommand(line, terminal).fuse();
        }
        return Main.DONE;
    }

    private void fuse() {
        WriteOptions writing = EnfuseOutput.options(line, terminal::warn);
        Inputs inputs = line.inputs();
        boolean pixmap = Pixmap.isNamed(line.output());
        if (pixmap) {
            OutputFiles.check(line.output(), inputs.paths());
        } else if (line.wantsPicture()) {
            ImageFiles.checkOutput(line.output(), writing, inputs.paths());
        }
        Pipeline pipeline = Pipeline.standard()
                .align(false)
                .wrap(false)
                .reading(line.readOptions())
                .writing(writing)
                .method(method(inputs).wrap(line.wrap()));
        if (line.asksForCiecam()) {
            terminal.warn("CIECAM02 is ignored: the samples are blended as they are");
        }
        line.maskNames().ifPresent(names -> saveMasks(names, pipeline, inputs));
        if (line.wantsPicture()) {
            Report report;
            try (Progress progress = new Progress(terminal)) {
                Pipeline followed = progress.following(pipeline, 0, 1);
                report = pixmap ? writePixmap(followed, inputs, writing) : followed.run(inputs, line.output());
            }
            report.warnings(Caller.COMMAND).forEach(terminal::warn);
        }
    }

    private Report writePixmap(Pipeline pipeline, Inputs inputs, WriteOptions writing) {
        Pipeline.Fused fused = pipeline.fuse(inputs);
        Pixmap.write(
                fused.image()
                        .convertTo(
                                writing.depthFor(ImageFormat.PNG, fused.image().sampleType())),
                line.output());
        return fused.report();
    }

    /** In enfuse's own words, which scripts look for. */
    private static void printFormats(Terminal terminal) {
        List<ImageFormat> formats = Stream.of(ImageFormat.values())
                .filter(format -> format != ImageFormat.OTHER)
                .toList();
        terminal.print("Following image formats are supported by enfuse:");
        formats.forEach(format ->
                terminal.print("  " + format + (format.writableDepths().isEmpty() ? " (input only)" : "")));
        terminal.print("  PNM (output only)");
        terminal.print("It automatically recognizes the image file extensions:");
        Stream.concat(formats.stream().flatMap(format -> format.extensions().stream()), Stream.of("pnm", "ppm"))
                .sorted()
                .forEach(extension -> terminal.print("  " + extension));
    }

    private Fusion method(Inputs inputs) {
        String name = line.method()
                .or(() -> Optional.ofNullable(System.getenv(METHOD_VARIABLE)).filter(value -> !value.isBlank()))
                .orElse(OWN_METHOD)
                .strip();
        if (!name.equalsIgnoreCase(OWN_METHOD)) {
            return Fusion.method(name);
        }
        try (OpenBracket headers = OpenBracket.of(inputs.sources(), line.readOptions())) {
            return EnfuseWeights.method(
                    line,
                    headers.descriptions().get(0).sampleType(),
                    headers.width(),
                    headers.height(),
                    terminal::warn);
        }
    }

    private void saveMasks(MaskNames names, Pipeline pipeline, Inputs inputs) {
        Pipeline.Prepared bracket = pipeline.prepare(inputs);
        List<String> frames =
                bracket.report().frames().stream().map(Report.Frame::name).toList();
        Fusion method = pipeline.method().sampleType(SampleType.FLOAT32);
        boolean hard = line.isHard() && method.name().equals(OWN_METHOD);
        List<Path> files = new ArrayList<>(names.files(false, frames, line.output()));
        files.addAll(hard ? names.files(true, frames, line.output()) : List.of());
        if (Stream.concat(files.stream(), Stream.of(line.output()))
                        .map(file -> file.toAbsolutePath().normalize())
                        .distinct()
                        .count()
                <= files.size()) {
            throw new ConfigurationException("--save-masks gives two files one name; put %n in its templates");
        }
        files.forEach(file -> ImageFiles.checkOutput(file, WriteOptions.defaults(), inputs.paths()));
        Iterator<Path> next = files.iterator();
        for (Fusion weigher : hard ? List.of(method.with("hard", false), method) : List.of(method)) {
            weigher.weights(bracket.frames()).forEach(mask -> ImageFiles.write(mask, next.next()));
        }
    }
}
