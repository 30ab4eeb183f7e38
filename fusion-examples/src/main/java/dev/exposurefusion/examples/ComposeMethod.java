package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.examples.plugin.Sharpness;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Composes a method from registered parts and one of its own. */
public final class ComposeMethod {
    private ComposeMethod() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());

        Fusion mine = Fusion.builder()
                .remapper("restrained-range")
                .metric("exposure")
                .metric(new Sharpness(), 2)
                .blender("pyramid")
                .build();
        Image fused = mine.with("stretch", true).fuse(frames);

        ImageFiles.write(fused, Path.of(args[0]));
    }
}
