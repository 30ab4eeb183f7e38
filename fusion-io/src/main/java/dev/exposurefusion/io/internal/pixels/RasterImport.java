package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.metadata.InputMetadata;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.util.Arrays;

/** Copies a BufferedImage through its raster, since getRGB cuts to 8 bits and reads grey 128 as 188. */
public final class RasterImport {
    private RasterImport() {}

    public static Image toImage(BufferedImage picture, int orientation, Execution execution) {
        ColorModel model = picture.getColorModel();
        ColorSpace space = model.getColorSpace();
        boolean greyOrRgb = isGreyOrRgb(model);
        Header header = header(ImageFormat.OTHER, picture.getWidth(), picture.getHeight(), model, new InputMetadata())
                .withOrientation(orientation);
        Image image = greyOrRgb ? copySamples(picture, header, execution) : copyColours(picture, header, execution);
        if (greyOrRgb
                && space instanceof ICC_ColorSpace icc
                && !space.isCS_sRGB()
                && !space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY))) {
            return image.withMetadata(
                    Metadata.none().withIccProfile(icc.getProfile().getData()));
        }
        return image;
    }

    public static Header header(ImageFormat format, int width, int height, ColorModel model, InputMetadata tags) {
        int channels = isGreyOrRgb(model) ? model.getNumColorComponents() : 3;
        SampleType type = isGreyOrRgb(model) ? sampleType(model) : SampleType.UINT8;
        return new Header(format, width, height, channels, type, tags).withAlpha(model.hasAlpha());
    }

    private static boolean isGreyOrRgb(ColorModel model) {
        int space = model.getColorSpace().getType();
        return (model instanceof ComponentColorModel || model instanceof DirectColorModel)
                && (space == ColorSpace.TYPE_GRAY || space == ColorSpace.TYPE_RGB);
    }

    private static SampleType sampleType(ColorModel model) {
        if (isFloat(model)) {
            return SampleType.FLOAT32;
        }
        return Arrays.stream(model.getComponentSize()).allMatch(bits -> bits <= 8)
                ? SampleType.UINT8
                : SampleType.UINT16;
    }

    private static boolean isFloat(ColorModel model) {
        return model.getTransferType() == DataBuffer.TYPE_FLOAT || model.getTransferType() == DataBuffer.TYPE_DOUBLE;
    }

    private static Image copySamples(BufferedImage picture, Header header, Execution execution) {
        ColorModel model = picture.getColorModel();
        Raster raster = picture.getRaster();
        int width = header.width();
        int planes = header.planes();
        float[] floats = new float[isFloat(model) ? width * planes : 0];
        int[] integers = new int[isFloat(model) ? 0 : width * planes];
        float[][] rows = new float[planes][width];
        return DecodedImage.fromRows(header, execution, (y, writer) -> {
            if (isFloat(model)) {
                raster.getPixels(0, y, width, 1, floats);
            } else {
                raster.getPixels(0, y, width, 1, integers);
            }
            for (int p = 0; p < planes; p++) {
                float[] row = rows[p];
                if (isFloat(model)) {
                    for (int x = 0; x < width; x++) {
                        row[x] = floats[x * planes + p];
                    }
                } else {
                    boolean signed = model.getTransferType() == DataBuffer.TYPE_SHORT;
                    float white = signed ? Short.MAX_VALUE : (float) ((1L << model.getComponentSize(p)) - 1);
                    for (int x = 0; x < width; x++) {
                        int sample = integers[x * planes + p];
                        row[x] = (signed ? sample : sample & 0xFFFFFFFFL) / white;
                    }
                }
            }
            if (model.isAlphaPremultiplied() && header.alpha()) {
                Unpacker.takeAlpha(rows, header.channels(), true);
            }
            for (int p = 0; p < planes; p++) {
                writer.set(p, rows[p]);
            }
        });
    }

    /** For palettes and colour spaces that are neither grey nor RGB. */
    private static Image copyColours(BufferedImage picture, Header header, Execution execution) {
        int[] argb = new int[header.width()];
        return DecodedImage.fromRows(header, execution, (y, writer) -> {
            picture.getRGB(0, y, argb.length, 1, argb, 0, argb.length);
            for (int p = 0; p < header.planes(); p++) {
                byte[] row = writer.bytes(p);
                int shift = p == 3 ? 24 : 16 - 8 * p;
                for (int x = 0; x < argb.length; x++) {
                    row[x] = (byte) (argb[x] >> shift);
                }
            }
        });
    }
}
