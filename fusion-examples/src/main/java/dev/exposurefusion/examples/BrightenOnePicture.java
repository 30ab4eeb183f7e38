package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageFiles;
import java.nio.file.Path;

/** Lifts the shadows of one dark or backlit picture. */
public final class BrightenOnePicture {
    private BrightenOnePicture() {}

    /** Takes OUT IN. */
    public static void main(String[] args) {
        Image dark = ImageFiles.read(Path.of(args[1]));

        Image brighter = Fusion.method("sef").with("alpha", 8).fuse(dark);

        ImageFiles.write(brighter, Path.of(args[0]));
    }
}
