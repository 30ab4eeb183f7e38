package dev.exposurefusion.io;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.internal.colour.Profiles;
import dev.exposurefusion.io.internal.pixels.RasterImport;
import dev.exposurefusion.io.internal.pixels.SampleBounds;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.util.List;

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
        boolean drawable = image.sampleType() != SampleType.FLOAT32
                || (SampleBounds.areWithin(image, 1)
                        && image.mask().stream().allMatch(mask -> SampleBounds.areWithin(mask, 1)));
        return toBufferedImage(image, drawable ? image.sampleType() : SampleType.UINT16);
    }

    /**
     * Copies an image at this depth. {@code ImageIO} writes 8 bits in any format, 16 bits as PNG or TIFF, and floats,
     * which are left unclipped, only as TIFF.
     */
    public static BufferedImage toBufferedImage(Image image, SampleType type) {
        MemoryEstimate memory =
                MemoryEstimate.of(List.of(image)).withStep(4L * image.width() * image.height() * type.bytes());
        return NotEnoughMemoryException.guard(
                () -> filled(allocate(image, type), image, type), () -> memory.exceeded("making a BufferedImage"));
    }

    private static BufferedImage allocate(Image image, SampleType type) {
        int width = image.width();
        int height = image.height();
        boolean alpha = image.mask().isPresent();

        if (image.channels() == 1 && !alpha && type != SampleType.FLOAT32) {
            int grey = type == SampleType.UINT8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY;
            return new BufferedImage(width, height, grey);
        }
        ColorSpace space = colourSpace(image);
        if (space.isCS_sRGB() && type == SampleType.UINT8) {
            return new BufferedImage(width, height, alpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        }
        int transfer = switch (type) {
            case UINT8 -> DataBuffer.TYPE_BYTE;
            case UINT16 -> DataBuffer.TYPE_USHORT;
            case FLOAT32 -> DataBuffer.TYPE_FLOAT;
        };
        ColorModel model = new ComponentColorModel(
                space, alpha, false, alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE, transfer);
        return new BufferedImage(model, model.createCompatibleWritableRaster(width, height), false, null);
    }

    private static ColorSpace colourSpace(Image image) {
        byte[] profile = image.metadata().iccProfile().orElse(null);
        if (profile == null || Profiles.channels(profile) != 3) {
            return ColorSpace.getInstance(ColorSpace.CS_sRGB);
        }
        try {
            return new ICC_ColorSpace(ICC_Profile.getInstance(profile));
        } catch (IllegalArgumentException e) {
            String name = image.metadata().name().orElse("the image");
            throw new InvalidInputException(
                    Reason.CORRUPT, "the colour profile of " + name + " is corrupt; remove it or assign another");
        }
    }

    private static BufferedImage filled(BufferedImage picture, Image image, SampleType type) {
        WritableRaster raster = picture.getRaster();
        int width = image.width();
        int bands = raster.getNumBands();
        float white = type == SampleType.UINT8 ? 255 : 65535;
        boolean floats = type == SampleType.FLOAT32;
        float[] row = new float[width];
        int[] pixels = new int[floats ? 0 : width * bands];
        for (int y = 0; y < image.height(); y++) {
            for (int band = 0; band < bands; band++) {
                Image from = band == 3 ? image.mask().orElseThrow() : image;
                from.readRow(Math.min(band, from.channels() - 1), y, row);
                if (floats) {
                    raster.setSamples(0, y, width, 1, band, row);
                } else {
                    for (int x = 0; x < width; x++) {
                        pixels[x * bands + band] = (int) (Math.max(0, Math.min(1, row[x])) * white + 0.5f);
                    }
                }
            }
            if (!floats) {
                raster.setPixels(0, y, width, 1, pixels);
            }
        }
        return picture;
    }
}
