package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.Advice;
import dev.exposurefusion.io.internal.files.FileNames;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Tells formats by their first bytes. */
public final class Signatures {
    private Signatures() {}

    /** Returns the format, or throws with advice that mentions the file by this name. Most RAW files pass for TIFF. */
    public static ImageFormat identify(Source source, String name) throws IOException {
        String start = new String(source.upTo(0, 64), StandardCharsets.ISO_8859_1);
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

    static boolean hasRawExtension(String name) {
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
            throw Advice.openExr(name);
        } else if (start.startsWith("GIF8")) {
            throw Advice.unsupported("such GIF files", name);
        } else if (start.startsWith("8BPS")) {
            throw Advice.unsupported("Photoshop files", name);
        } else if (hasRawExtension(name)) {
            return ImageFormat.RAW;
        }
        throw BadFileException.unknown(
                "not a picture in a format that can be read (JPEG, PNG, TIFF, WebP, BMP, Radiance, PFM, RAW, HEIC, AVIF or JPEG XL)");
    }

    private static boolean startsWithAny(String text, int offset, String... prefixes) {
        for (String prefix : prefixes) {
            if (text.startsWith(prefix, offset)) {
                return true;
            }
        }
        return false;
    }
}
