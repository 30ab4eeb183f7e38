package dev.exposurefusion.io;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.pixels.RasterExport;
import dev.exposurefusion.io.internal.pixels.RasterImport;
import java.awt.image.BufferedImage;

/** Copies pictures to and from {@link BufferedImage}. */
public final class BufferedImages {
    private BufferedImages() {}

    /**
     * Copies a {@code BufferedImage} of any type. Grey and RGB samples keep their values and their depth, a colour space
     * other than the JDK's sRGB and grey becomes the profile, and alpha becomes the mask.
     */
    public static Image toImage(BufferedImage picture) {
        return RasterImport.toImage(picture, 1, Execution.standard());
    }

    /**
     * Copies an image, with its depth, its mask as alpha, and its RGB profile as the colour space. An 8-bit sRGB image
     * gives {@code TYPE_INT_RGB} or {@code TYPE_INT_ARGB}. Unmasked grey gives {@code TYPE_BYTE_GRAY} or
     * {@code TYPE_USHORT_GRAY}, which draw and save correctly but must be read through the raster, since the JDK's
     * {@code getRGB} brightens them. Other grey images become RGB. Floats that go beyond 0 to 1, which Java cannot
     * draw, are clipped and become 16 bits.
     */
    public static BufferedImage toBufferedImage(Image image) {
        return toBufferedImage(image, RasterExport.faithfulType(image));
    }

    /**
     * Copies an image at this depth. {@code ImageIO} writes 8 bits in any format, 16 bits as PNG or TIFF, and floats,
     * which are left unclipped, only as TIFF.
     */
    public static BufferedImage toBufferedImage(Image image, SampleType type) {
        return RasterExport.toBufferedImage(image, type);
    }
}
