package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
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
import java.util.List;

/** Copies an image to a BufferedImage. */
public final class RasterExport {
    private RasterExport() {}

    /** Java draws floats beyond 0 to 1 wrapped round, so a picture that has any is clipped to 16 bits. */
    public static SampleType faithfulType(Image image) {
        boolean beyond = image.sampleType() == SampleType.FLOAT32
                && (leavesRange(image)
                        || image.mask().filter(RasterExport::leavesRange).isPresent());
        return beyond ? SampleType.UINT16 : image.sampleType();
    }

    private static boolean leavesRange(Image image) {
        float[] row = new float[image.width()];
        for (int i = 0; i < image.height() * image.channels(); i++) {
            image.readRow(i % image.channels(), i / image.channels(), row);
            for (float sample : row) {
                if (!(sample >= 0 && sample <= 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    public static BufferedImage toBufferedImage(Image image, SampleType type) {
        try {
            BufferedImage picture = allocate(image, type);
            fill(image, type, picture.getRaster());
            return picture;
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.of(List.of(image))
                    .withStep(4L * image.width() * image.height() * type.bytes())
                    .exceeded("making a BufferedImage");
        }
    }

    private static BufferedImage allocate(Image image, SampleType type) {
        int width = image.width();
        int height = image.height();
        boolean alpha = image.mask().isPresent();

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
            throw new InvalidInputException(
                    Reason.CORRUPT,
                    "the colour profile of " + image.metadata().name().orElse("the image")
                            + " is corrupt; remove it or assign another");
        }
    }

    private static void fill(Image image, SampleType type, WritableRaster raster) {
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
    }
}
