package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.colour.Profiles;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;

/** Copies an image to a BufferedImage. */
public final class RasterExport {
    private RasterExport() {}

    public static BufferedImage toBufferedImage(Image image) {
        try {
            BufferedImage picture = allocate(image);
            fill(image, picture.getRaster());
            return picture;
        } catch (OutOfMemoryError e) {
            throw new NotEnoughMemoryException("copying a picture of " + image, 3 * image.sizeInBytes());
        }
    }

    private static BufferedImage allocate(Image image) {
        int width = image.width();
        int height = image.height();
        boolean alpha = image.mask().isPresent();
        SampleType type = image.sampleType();
        if (image.channels() == 1 && !alpha && type != SampleType.FLOAT32) {
            return new BufferedImage(
                    width,
                    height,
                    type == SampleType.UINT8 ? BufferedImage.TYPE_BYTE_GRAY : BufferedImage.TYPE_USHORT_GRAY);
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
            throw new InvalidInputException("the colour profile of "
                    + image.metadata().name().orElse("the image") + " is corrupt; remove it or assign another");
        }
    }

    private static void fill(Image image, WritableRaster raster) {
        int width = image.width();
        int bands = raster.getNumBands();
        float white = image.sampleType() == SampleType.UINT8 ? 255 : 65535;
        boolean floats = image.sampleType() == SampleType.FLOAT32;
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
    }
}
