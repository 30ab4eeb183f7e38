package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.converters.PngConverterDecoder;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.files.FileNames;
import dev.exposurefusion.io.internal.files.UnsupportedFiles;
import dev.exposurefusion.io.internal.imageio.BmpDecoder;
import dev.exposurefusion.io.internal.imageio.ImageIoDecoder;
import dev.exposurefusion.io.internal.imageio.WebpDecoder;
import dev.exposurefusion.io.internal.jpeg.JpegDecoder;
import dev.exposurefusion.io.internal.pixels.Decoder;
import dev.exposurefusion.io.internal.png.PngDecoder;
import dev.exposurefusion.io.internal.radiance.PfmDecoder;
import dev.exposurefusion.io.internal.radiance.RadianceDecoder;
import dev.exposurefusion.io.internal.tiff.TiffDecoder;
import dev.exposurefusion.io.internal.tiff.TiffPages;
import java.io.IOException;
import java.util.Arrays;

/** Identifies a file's format by its first bytes, and chooses its decoder. */
public final class Decoders {
    private Decoders() {}

    /** Returns the decoder for the format, or one that tries ImageIO if ours does not support the file. */
    static Decoder open(SeekableInput source, String name) throws IOException {
        ImageFormat format = ImageFormat.OTHER;
        try {
            format = identify(source, name);
            return switch (format) {
                case JPEG -> new JpegDecoder(source, name);
                case PNG -> new PngDecoder(source, 0);
                case TIFF ->
                    TiffPages.holdRaw(source, hasRawExtension(name))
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

    /** Returns the format, or throws an error that tells how to convert the file. Most RAW files are identified as TIFF. */
    public static ImageFormat identify(SeekableInput source, String name) throws IOException {
        String start = source.text(0, 64);
        if (start.startsWith("\377\330\377")) {
            return ImageFormat.JPEG;
        } else if (start.startsWith("\211PNG")) {
            return ImageFormat.PNG;
        } else if (startsWithAny(start, 0, "II*\0", "MM\0*", "II+\0", "MM\0+") && !start.startsWith("CR\2", 8)) {
            return ImageFormat.TIFF;
        } else if (start.startsWith("RIFF") && start.startsWith("WEBP", 8)) {
            return ImageFormat.WEBP;
        } else if (start.startsWith("BM") && start.startsWith("\0\0\0", 15)) {
            return ImageFormat.BMP;
        } else if (start.startsWith("#?")) {
            return ImageFormat.RADIANCE;
        } else if (startsWithAny(start, 0, "PF", "Pf") && startsWithAny(start, 2, "\n", "\r", " ", "\t")) {
            return ImageFormat.PFM;
        }
        return converted(start, name);
    }

    private static boolean hasRawExtension(String name) {
        return ImageFormat.RAW.extensions().contains(FileNames.extension(name));
    }

    private static ImageFormat converted(String start, String name) throws BadFileException {
        boolean box = start.startsWith("ftyp", 4);
        if (start.isEmpty()) {
            throw new BadFileException(Reason.NOT_A_PICTURE, "the file is empty");
        } else if (startsWithAny(start, 0, "II*\0", "IIRO", "IIRS", "MMOR", "IIU\0", "FUJIFILMCCD-RAW", "\0MRM", "FOVb")
                || start.startsWith("HEAPCCDR", 6)
                || (box && start.startsWith("crx ", 8))) {
            return ImageFormat.RAW;
        } else if (box && (start.contains("avif") || start.contains("avis"))) {
            return ImageFormat.AVIF;
        } else if (box && (startsWithAny(start, 8, "hei", "hev", "mif1", "msf1") || start.contains("heic"))) {
            return ImageFormat.HEIC;
        } else if (start.startsWith("\377\n") || start.startsWith("JXL ", 4)) {
            return ImageFormat.JPEG_XL;
        } else if (start.startsWith("v/1\1")) {
            throw UnsupportedFiles.openExr(name);
        } else if (start.startsWith("GIF8")) {
            throw UnsupportedFiles.unsupported("such GIF files", name);
        } else if (start.startsWith("8BPS")) {
            throw UnsupportedFiles.unsupported("Photoshop files", name);
        } else if (hasRawExtension(name)) {
            return ImageFormat.RAW;
        }
        throw new BadFileException(
                Reason.NOT_A_PICTURE,
                "not a picture in a format that can be read (JPEG, PNG, TIFF, WebP, BMP, Radiance, PFM, RAW, HEIC, AVIF or JPEG XL)",
                true);
    }

    private static boolean startsWithAny(String text, int offset, String... prefixes) {
        return Arrays.stream(prefixes).anyMatch(prefix -> text.startsWith(prefix, offset));
    }
}
