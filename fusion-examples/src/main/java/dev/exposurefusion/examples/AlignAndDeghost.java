package dev.exposurefusion.examples;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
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

        int reference = Brackets.bestExposed(frames);
        List<Image> aligned = Aligner.standard().reference(reference).align(frames);
        List<Image> still = Deghoster.standard().reference(reference).deghost(aligned);
        Image fused = Fusion.standard().reference(reference).fuse(still);

        ImageFiles.write(fused, Path.of(args[0]));
    }
}
