package dev.exposurefusion.cli;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.cli.enfuse.EnfuseLine;
import dev.exposurefusion.cli.enfuse.EnfuseOutput;
import dev.exposurefusion.cli.enfuse.EnfuseWeights;
import dev.exposurefusion.cli.enfuse.MaskNames;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.OpenBracket;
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
        } else if (line.asksForHelp()) {
            EnfuseLine.help().lines().forEach(terminal::print);
        } else {
            new EnfuseCommand(line, terminal).fuse();
        }
        return Main.DONE;
    }

    private void fuse() {
        WriteOptions writing = EnfuseOutput.options(line, terminal::warn);
        Inputs inputs = Inputs.files(line.inputs());
        if (line.wantsPicture()) {
            ImageFiles.checkOutput(line.output(), writing, inputs.paths());
        }
        Pipeline pipeline = Pipeline.standard()
                .align(false)
                .wrap(false)
                .reading(line.readOptions())
                .writing(writing)
                .method(method(inputs).wrap(line.wrap()));
        if (line.asksForCiecam()) {
            terminal.warn("--ciecam is ignored: the samples are blended as they are");
        }
        line.maskNames().ifPresent(names -> saveMasks(names, pipeline, inputs));
        if (line.wantsPicture()) {
            Report report;
            try (Progress progress = new Progress(terminal)) {
                report = progress.following(pipeline, 0, 1).run(inputs, line.output());
            }
            report.warnings().forEach(terminal::warn);
        }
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
                    line, headers.descriptions().get(0).sampleType(), headers.width(), headers.height());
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
