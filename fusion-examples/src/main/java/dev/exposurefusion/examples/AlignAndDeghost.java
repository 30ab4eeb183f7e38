package dev.exposurefusion.examples;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.align.Transform;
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

        List<Transform> camera = Aligner.standard().estimate(frames).transforms();
        int reference = Deghoster.standard().bestReference(frames, camera);
        Alignment alignment = Aligner.standard().reference(reference).estimate(frames);
        List<Image> aligned = alignment.refined(frames).warpAll(frames);
        List<Image> still = Deghoster.standard().reference(reference).deghost(aligned);
        Image fused = Fusion.standard().reference(reference).fuse(still);

        ImageFiles.write(fused, Path.of(args[0]));
    }
}
