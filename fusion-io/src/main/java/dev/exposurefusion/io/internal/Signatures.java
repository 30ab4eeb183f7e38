package dev.exposurefusion.io.internal;

import dev.exposurefusion.io.ImageFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;

/** Tells formats by their first bytes, and says how to convert those that cannot be read. */
public final class Signatures {
    private static final Set<String> RAW_EXTENSIONS = Set.of(
            "3fr", "arw", "cr2", "cr3", "crw", "dcr", "dng", "erf", "fff", "gpr", "iiq", "kdc", "mef", "mos", "mrw",
            "nef", "nrw", "orf", "pef", "raf", "raw", "rw2", "rwl", "sr2", "srf", "srw", "x3f");

    private Signatures() {}

    /** Returns the format, or throws with advice that mentions the file by this name. */
    static ImageFormat identify(Source source, String name) throws IOException {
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
        throw refusal(start, name);
    }

    public static boolean hasRawExtension(String name) {
        return RAW_EXTENSIONS.contains(FileNames.extension(name));
    }

    public static BadFileException cameraRaw(String name) {
        // -W: without it the converter brightens each frame to the same level, which undoes the bracket.
        return new BadFileException("camera RAW files cannot be read; convert it first, for example with LibRaw:"
                + " dcraw_emu -w -W -6 -T " + quoted(name));
    }

    /** Refuses a rare kind of a known format. */
    public static BadFileException unsupported(String what, String name) {
        return convert(what, "magick " + quoted(name) + " " + quoted(FileNames.stem(name) + "-converted.png"));
    }

    private static BadFileException refusal(String start, String name) {
        boolean box = start.startsWith("ftyp", 4);
        if (start.isEmpty()) {
            return new BadFileException("the file is empty");
        } else if (startsWithAny(start, 0, "II*\0", "IIRO", "IIRS", "MMOR", "IIU\0", "FUJIFILMCCD-RAW", "\0MRM", "FOVb")
                || start.startsWith("HEAPCCDR", 6)
                || (box && start.startsWith("crx ", 8))) {
            return cameraRaw(name);
        } else if (box && (start.contains("avif") || start.contains("avis"))) {
            return convert("AVIF files", "avifdec " + both(name, ".png"));
        } else if (box && (startsWithAny(start, 8, "hei", "hev", "mif1", "msf1") || start.contains("heic"))) {
            return convert("HEIC files", "heif-convert " + both(name, ".png"));
        } else if (start.startsWith("v/1\1")) {
            return convert(
                    "OpenEXR files",
                    "oiiotool " + quoted(name) + " -o " + quoted(FileNames.stem(name) + "-converted.hdr"));
        } else if (start.startsWith("\377\n") || start.startsWith("JXL ", 4)) {
            return convert("JPEG XL files", "djxl " + both(name, ".png"));
        } else if (start.startsWith("GIF8")) {
            return unsupported("GIF files", name);
        } else if (start.startsWith("8BPS")) {
            return unsupported("Photoshop files", name);
        } else if (hasRawExtension(name)) {
            return cameraRaw(name);
        }
        return new BadFileException(
                "not a picture in a format that can be read (JPEG, PNG, TIFF, WebP, BMP, Radiance or PFM)");
    }

    private static BadFileException convert(String what, String command) {
        return new BadFileException(what + " cannot be read; convert it first, for example with: " + command);
    }

    private static String both(String name, String extension) {
        // A misnamed file must not be overwritten by its own conversion.
        boolean taken = name.toLowerCase(Locale.ROOT).endsWith(extension);
        return quoted(name) + " " + quoted(FileNames.stem(name) + (taken ? "-converted" : "") + extension);
    }

    /** Makes a name one inert word for a POSIX shell. */
    private static String quoted(String name) {
        String path = name.startsWith("-") ? "./" + name : name;
        return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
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
