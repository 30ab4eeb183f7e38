package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuses a bracket of files with the default method. */
public final class FuseFiles {
    private FuseFiles() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> paths = Stream.of(args).skip(1).map(Path::of).toList();

        List<Image> frames = ImageFiles.readAll(paths);
        Image fused = Fusion.standard().fuse(frames);
        ImageFiles.write(fused, output);
    }
}
