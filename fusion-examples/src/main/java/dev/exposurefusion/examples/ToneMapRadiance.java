package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.singleimage.ToneMapping;
import java.nio.file.Path;

/** Turns a radiance map into a picture. */
public final class ToneMapRadiance {
    private ToneMapRadiance() {}

    /** Takes OUT IN, where IN is a Radiance, PFM or float TIFF file. */
    public static void main(String[] args) {
        Image radiance = ImageFiles.read(Path.of(args[1]));

        Image picture = ToneMapping.standard().fuse(radiance);

        ImageFiles.write(picture, Path.of(args[0]));
    }
}
