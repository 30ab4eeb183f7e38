package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Chooses a method, its parameters and the output's depth. */
public final class ChooseMethod {
    private ChooseMethod() {}

    /** Takes OUT IN..., where OUT is a PNG or TIFF file. */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());

        Fusion vivid = Fusion.method("eef").with("beta", 0.5).sampleType(SampleType.UINT16);
        ImageFiles.write(vivid.fuse(frames), output);
    }
}
