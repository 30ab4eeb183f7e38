package dev.exposurefusion.examples;

import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.examples.plugin.Sharpness;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Adds a part to a method that exists. */
public final class ChangeMethod {
    private ChangeMethod() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> inputs = Stream.of(args).skip(1).map(Path::of).toList();

        Fusion crisper = Fusion.method("mertens").toBuilder()
                .metric(new Sharpness())
                .finisher("stretch")
                .build();
        Pipeline.standard().method(crisper).run(inputs, output);
    }
}
