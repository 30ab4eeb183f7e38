package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuses with the weights that OpenCV's {@code createMergeMertens()} has by default. */
public final class LikeOpenCv {
    private LikeOpenCv() {}

    /** Takes OUT IN..., where OUT is a TIFF file, which keeps the floats. */
    public static void main(String[] args) {
        List<Image> frames =
                ImageFiles.readAll(Stream.of(args).skip(1).map(Path::of).toList());

        Fusion mertens = Fusion.method("mertens").with("exposure", 0);
        Image unclipped = mertens.sampleType(SampleType.FLOAT32).fuse(frames);

        ImageFiles.write(unclipped, Path.of(args[0]));
    }
}
