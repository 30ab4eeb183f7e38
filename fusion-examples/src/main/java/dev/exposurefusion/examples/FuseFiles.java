package dev.exposurefusion.examples;

import dev.exposurefusion.pipeline.Pipeline;
import dev.exposurefusion.pipeline.Report;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Does what {@code fusion fuse} does. */
public final class FuseFiles {
    private FuseFiles() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> inputs = Stream.of(args).skip(1).map(Path::of).toList();

        Report report = Pipeline.standard().run(inputs, output);
        report.warnings().forEach(System.err::println);
    }
}
