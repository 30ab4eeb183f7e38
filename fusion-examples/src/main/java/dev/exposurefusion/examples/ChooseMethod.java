package dev.exposurefusion.examples;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuses with a method and settings of your choice. */
public final class ChooseMethod {
    private ChooseMethod() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> inputs = Stream.of(args).skip(1).map(Path::of).toList();

        Pipeline vivid = Pipeline.standard().method("eef").with("beta", 0.5).deghost(true);
        vivid.writing(WriteOptions.defaults().withDepth(SampleType.UINT16)).run(inputs, output);
    }
}
