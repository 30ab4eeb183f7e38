package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.converters.PngConverterDecoder;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.imageio.BmpDecoder;
import dev.exposurefusion.io.internal.imageio.ImageIoDecoder;
import dev.exposurefusion.io.internal.imageio.WebpDecoder;
import dev.exposurefusion.io.internal.jpeg.JpegDecoder;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.png.PngDecoder;
import dev.exposurefusion.io.internal.radiance.PfmDecoder;
import dev.exposurefusion.io.internal.radiance.RadianceDecoder;
import dev.exposurefusion.io.internal.tiff.Pages;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import java.io.IOException;

/** Chooses the decoder. Only the chosen one's classes are loaded. */
final class Decoders {
    private Decoders() {}

    static Decoder open(Source source, String name) throws IOException {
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
}
