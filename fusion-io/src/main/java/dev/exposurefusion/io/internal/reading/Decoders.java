package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import dev.exposurefusion.io.internal.converters.PngConverterDecoder;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.exr.ExrDecoder;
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
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Identifies a file's format by its first bytes, and chooses its decoder. */
public final class Decoders {
    /** Regular expressions for the first bytes. The first match counts. Canon's CR2 starts like a TIFF. */
    private static final List<Map.Entry<ImageFormat, String>> SIGNATURES = List.of(
            Map.entry(ImageFormat.JPEG, "\377\330\377"),
            Map.entry(ImageFormat.PNG, "\211PNG"),
            Map.entry(ImageFormat.TIFF, "(II[*+]\0|MM\0[*+])(?!....CR\2)"),
            Map.entry(ImageFormat.WEBP, "RIFF....WEBP"),
            Map.entry(ImageFormat.BMP, "BM.{13}\0\0\0"),
            Map.entry(ImageFormat.RADIANCE, "#[?]"),
            Map.entry(ImageFormat.PFM, "P[Ff][\n\r \t]"),
            Map.entry(ImageFormat.EXR, "v/1\1"),
            Map.entry(ImageFormat.RAW, "II[*U]\0|IIR[OS]|MMOR|FUJIFILMCCD-RAW|\0MRM|FOVb|.{6}HEAPCCDR|....ftypcrx "),
            Map.entry(ImageFormat.AVIF, "....ftyp.*avi[fs]"),
            Map.entry(ImageFormat.HEIC, "....ftyp(he[iv]|mif1|msf1|.*heic)"),
            Map.entry(ImageFormat.JPEG_XL, "\377\n|....JXL "));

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
                case EXR -> new ExrDecoder(source);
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
        for (Map.Entry<ImageFormat, String> signature : SIGNATURES) {
            if (Pattern.compile(signature.getValue(), Pattern.DOTALL)
                    .matcher(start)
                    .lookingAt()) {
                return signature.getKey();
            }
        }
        if (start.isEmpty()) {
            throw new BadFileException(Reason.NOT_A_PICTURE, "the file is empty");

        } else if (start.startsWith("GIF8")) {
            throw UnsupportedFiles.unsupported("such GIF files", name);
        } else if (start.startsWith("8BPS")) {
            throw UnsupportedFiles.unsupported("Photoshop files", name);
        } else if (hasRawExtension(name)) {
            return ImageFormat.RAW;
        }
        String formats = "JPEG, PNG, TIFF, WebP, BMP, Radiance, PFM, OpenEXR, RAW, HEIC, AVIF or JPEG XL";
        throw new BadFileException(
                Reason.NOT_A_PICTURE, "not a picture in a format that can be read (" + formats + ")", true);
    }

    private static boolean hasRawExtension(String name) {
        return ImageFormat.RAW.extensions().contains(FileNames.extension(name));
    }
}
