package dev.exposurefusion.io;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.internal.RasterExport;
import dev.exposurefusion.io.internal.RasterImport;
import java.awt.image.BufferedImage;

/** Copies pictures to and from {@link BufferedImage}. */
public final class BufferedImages {
    private BufferedImages() {}

    /**
     * Copies a {@code BufferedImage} of any type. Grey and RGB samples keep their values and their depth, a colour space
     * other than the JDK's sRGB and grey becomes the profile, and alpha becomes the mask.
     */
    public static Image toImage(BufferedImage picture) {
        return RasterImport.toImage(picture, 1);
    }

    /**
     * Copies an image, with its depth, its mask as alpha, and its RGB profile as the colour space. An 8-bit sRGB image
     * gives {@code TYPE_INT_RGB} or {@code TYPE_INT_ARGB}. Unmasked grey gives {@code TYPE_BYTE_GRAY} or
     * {@code TYPE_USHORT_GRAY}, which draw and save correctly but must be read through the raster, since the JDK's
     * {@code getRGB} brightens them. Other grey images become RGB.
     */
    public static BufferedImage toBufferedImage(Image image) {
        return RasterExport.toBufferedImage(image);
    }
}
