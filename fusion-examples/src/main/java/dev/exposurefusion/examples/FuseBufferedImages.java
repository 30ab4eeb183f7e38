package dev.exposurefusion.examples;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.BufferedImages;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;

/** Fuses pictures that an application already holds as {@link BufferedImage}s. */
public final class FuseBufferedImages {
    private FuseBufferedImages() {}

    /** Takes OUT IN..., where OUT is a PNG file. */
    public static void main(String[] args) throws IOException {
        List<BufferedImage> pictures = new ArrayList<>();
        for (int i = 1; i < args.length; i++) {
            pictures.add(ImageIO.read(new File(args[i])));
        }

        List<Image> frames = pictures.stream().map(BufferedImages::toImage).toList();
        BufferedImage fused = BufferedImages.toBufferedImage(Fusion.standard().fuse(frames));

        ImageIO.write(fused, "png", new File(args[0]));
    }
}
