package dev.exposurefusion.io;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.colour.ProfileMatching;
import dev.exposurefusion.io.internal.exr.ExrEncoder;
import dev.exposurefusion.io.internal.jpeg.GainMapJpeg;
import dev.exposurefusion.io.internal.jpeg.JpegEncoder;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.metadata.OutputMetadata;
import dev.exposurefusion.io.internal.metadata.PrivateData;
import dev.exposurefusion.io.internal.png.PngEncoder;
import dev.exposurefusion.io.internal.radiance.RadianceEncoder;
import dev.exposurefusion.io.internal.raw.DngEncoder;
import dev.exposurefusion.io.internal.tiff.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Applies the options that all formats share, and calls the format's encoder. */
final class Encoders {
    private Encoders() {}

    static void write(Image picture, ImageFormat format, SampleType depth, WriteOptions options, OutputStream out)
            throws IOException {
        Image allowed = withAllowedMetadata(
                inGamutOf(depth, picture, options.execution().step(0, 0)), options);
        boolean addsAlpha = options.alpha() && picture.mask().isEmpty();
        Image image = addsAlpha ? allowed.withMask(Image.opaqueMask(picture.width(), picture.height())) : allowed;
        try {
            NotEnoughMemoryException.guard(
                    () -> encode(image, format, depth, options, out),
                    () -> MemoryEstimate.of(List.of(image)).withCopies(1).exceeded("encoding"));
        } catch (BadFileException e) {
            String others = ImageFormat.endings(other -> other.isWritable() && other != format);
            throw e.isUnsupported() ? BadFileException.refused(e.getMessage() + "; write a " + others + " file") : e;
        }
    }

    static Image inGamutOf(SampleType depth, Image picture, Execution execution) {
        return depth == SampleType.UINT8 && Primaries.areWide(picture.metadata())
                ? toSrgb(
                        picture.sampleType() == SampleType.FLOAT32 ? picture.convertTo(SampleType.UINT16) : picture,
                        depth,
                        execution)
                : picture;
    }

    static Image toSrgb(Image picture, SampleType type, Execution execution) {
        Image converted = ProfileMatching.toSrgb(picture, type, execution);
        return converted.withMetadata(Exif.edited(converted.metadata(), Exif::markSrgb));
    }

    static Image withAllowedMetadata(Image picture, WriteOptions options) {
        Metadata all = picture.metadata();
        return picture.withMetadata(
                options.strip() ? all.stripped() : options.stripPrivate() ? PrivateData.removedFrom(all) : all);
    }

    private static OutputStream encode(
            Image image, ImageFormat format, SampleType depth, WriteOptions options, OutputStream out)
            throws IOException {
        switch (format) {
            case JPEG -> {
                if (options.gainMap().isPresent()) {
                    GainMapJpeg.write(image, options.gainMap().get(), options.headroom(), options, out);
                } else {
                    JpegEncoder.write(image, new OutputMetadata(image, format), options, out);
                }
            }
            case PNG -> PngEncoder.write(image, new OutputMetadata(image, format), depth, options, out);
            case TIFF -> TiffEncoder.write(image, new OutputMetadata(image, format), depth, options, out);
            case RADIANCE -> RadianceEncoder.writeRgbe(image, new OutputMetadata(image, format), options, out);
            case EXR -> ExrEncoder.write(image, new OutputMetadata(image, format), options, out);
            case RAW -> DngEncoder.write(image, new OutputMetadata(image, format), options, out);
            case PFM -> RadianceEncoder.writePfm(image, options, out);
            default -> throw new IllegalArgumentException(format + " has no encoder");
        }
        return out;
    }
}
