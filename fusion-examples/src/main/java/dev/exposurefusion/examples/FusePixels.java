package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.PackedPixels;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuses pixels that are in memory, as Android and OpenCV hold them. */
public final class FusePixels {
    private FusePixels() {}

    /** Takes OUT IN... */
    public static void main(String[] args) {
        Path output = Path.of(args[0]);
        List<Path> inputs = Stream.of(args).skip(1).map(Path::of).toList();

        List<Image> frames = ImageFiles.readAll(inputs);
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        int[] fused = fuse(frames.stream().map(PackedPixels::toArgb).toList(), width, height);
        ImageFiles.write(PackedPixels.fromArgb(fused, width, height), output);
    }

    static int[] fuse(List<int[]> shots, int width, int height) {
        List<Image> frames = shots.stream()
                .map(argb -> PackedPixels.fromArgb(argb, width, height))
                .toList();
        return PackedPixels.toArgb(Fusion.standard().fuse(frames));
    }
}
