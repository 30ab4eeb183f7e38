package dev.exposurefusion.examples;

import dev.exposurefusion.align.BracketFusion;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuses a hand-held bracket in which something moved. */
public final class AlignAndDeghost {
    private AlignAndDeghost() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());

        Image fused = BracketFusion.standard().fuse(frames);

        ImageFiles.write(fused, Path.of(args[0]));
    }
}
