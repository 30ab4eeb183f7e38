package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.MemoryEstimate;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.converters.PngConverterDecoder;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.imageio.BmpDecoder;
import dev.exposurefusion.io.internal.imageio.ImageIoDecoder;
import dev.exposurefusion.io.internal.imageio.WebpDecoder;
import dev.exposurefusion.io.internal.jpeg.GainMapJpeg;
import dev.exposurefusion.io.internal.jpeg.JpegDecoder;
import dev.exposurefusion.io.internal.jpeg.JpegEncoder;
import dev.exposurefusion.io.internal.metadata.Labels;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.png.PngDecoder;
import dev.exposurefusion.io.internal.png.PngEncoder;
import dev.exposurefusion.io.internal.radiance.PfmDecoder;
import dev.exposurefusion.io.internal.radiance.RadianceDecoder;
import dev.exposurefusion.io.internal.tiff.Pages;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import dev.exposurefusion.io.internal.tiff.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Chooses the decoder or the encoder. Only the chosen one's classes are loaded. */
public final class Codecs {
    private Codecs() {}

    static Decoder decoder(Source source, String name) throws IOException {
        ImageFormat format = ImageFormat.OTHER;
        try {
            format = Signatures.identify(source, name);
            return switch (format) {
                case JPEG -> new JpegDecoder(source, name);
                case PNG -> new PngDecoder(source);
                case TIFF ->
                    Pages.holdRaw(source, Signatures.hasRawExtension(name))
                            ? new RawDecoder(source, name)
                            : new TiffDecoder(source, name);
                case WEBP -> new WebpDecoder(source, name);
                case BMP -> new BmpDecoder(source, name);
                case RADIANCE -> new RadianceDecoder(source);
                case PFM -> new PfmDecoder(source);
                case RAW -> new RawDecoder(source, name);
                default -> new PngConverterDecoder(format, source, name);
            };
        } catch (BadFileException refusal) {
            if (!refusal.isUnsupported()) {
                throw refusal;
            }
            return new ImageIoDecoder(source, format, refusal);
        }
    }

    public static void encode(Image picture, ImageFormat format, WriteOptions options, OutputStream out)
            throws IOException {
        Image image = options.alpha() && picture.mask().isEmpty()
                ? picture.withMask(Image.opaqueMask(picture.width(), picture.height()))
                : picture;
        SampleType depth = options.depthFor(format, image.sampleType());
        try {
            Labels labels = new Labels(image, format, options.strip());
            switch (format) {
                case JPEG -> {
                    if (options.gainMap().isPresent()) {
                        GainMapJpeg.write(image, options.gainMap().get(), options.headroom(), options, out);
                    } else {
                        JpegEncoder.write(image, labels, options.quality(), options.execution(), out);
                    }
                }
                case PNG -> PngEncoder.write(image, labels, depth, options.execution(), out);
                default -> TiffEncoder.write(image, labels, depth, options.compression(), options.execution(), out);
            }
        } catch (OutOfMemoryError e) {
            throw MemoryEstimate.of(List.of(image)).withCopies(1).exceeded("encoding");
        }
    }
}
