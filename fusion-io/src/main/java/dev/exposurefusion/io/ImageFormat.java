package dev.exposurefusion.io;

import static dev.exposurefusion.io.OutputFormat.Content.PICTURE;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.files.FileNames;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formats that can be read. JPEG, PNG and TIFF can also be written, and {@link RadianceFiles} writes radiance. */
public enum ImageFormat {
    /** JPEG, written at 8 bits and without a mask. */
    JPEG(OutputFormat.JPEG),
    /** PNG, written at 8 or 16 bits. */
    PNG(OutputFormat.PNG),
    /** TIFF, written at 8 or 16 bits or as floats. */
    TIFF(OutputFormat.TIFF),
    /** WebP, lossy and lossless. */
    WEBP("webp"),
    /** Windows bitmap. */
    BMP("bmp"),
    /** Radiance RGBE: linear radiance. */
    RADIANCE(OutputFormat.RADIANCE),
    /** Portable float map: linear radiance. */
    PFM(OutputFormat.PFM),
    /** Any camera's RAW format. It needs a {@linkplain ReadOptions#withConverters converter}. */
    RAW(
            "dng", "3fr", "arw", "cr2", "cr3", "crw", "dcr", "erf", "fff", "gpr", "iiq", "kdc", "mef", "mos", "mrw",
            "nef", "nrw", "orf", "pef", "raf", "raw", "rw2", "rwl", "sr2", "srf", "srw", "x3f"),
    /** HEIC, as phones write it. It needs a converter. */
    HEIC("heic", "heif", "hif"),
    /** AVIF. It needs a converter. */
    AVIF("avif"),
    /** JPEG XL. It needs a converter. */
    JPEG_XL("jxl"),
    /** A format that only an ImageIO reader on the class path knows. */
    OTHER;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    private final @Nullable OutputFormat output;

    ImageFormat(OutputFormat output) {
        this.extensions = output.suffixes;
        this.output = output;
    }

    ImageFormat(String... extensions) {
        this.extensions = List.of(extensions);
        this.output = null;
    }

    /**
     * Returns the format that an output of this name is written in.
     *
     * @throws ConfigurationException if the extension is not that of JPEG, PNG or TIFF
     */
    public static ImageFormat forOutput(String fileName) {
        String extension = FileNames.extension(fileName);
        return OutputFormat.forName(fileName, PICTURE)
                .orElseThrow(() -> new ConfigurationException(fileName + ": "
                        + (extension.isEmpty()
                                ? "the name has no extension"
                                : "." + extension + " files cannot be written")
                        + "; end the name in " + OutputFormat.endings(OutputFormat.holding(PICTURE))))
                .imageFormat();
    }

    /** Returns the extensions of such files, in lower case and without the dot, the usual one first. */
    public List<String> extensions() {
        return extensions;
    }

    /** Returns the sample types that can be written, shallowest first: none if the format is only read. */
    public List<SampleType> writableDepths() {
        return output != null && output.holds(PICTURE) ? output.depths : List.of();
    }

    /** Tells whether reading it takes another program, which {@link ReadOptions#withConverters} allows. */
    public boolean needsConverter() {
        return this == RAW || this == HEIC || this == AVIF || this == JPEG_XL;
    }

    /** Returns how a picture is written in this format, or throws if it cannot be. */
    OutputFormat pictureOutput() {
        if (output == null || !output.holds(PICTURE)) {
            throw new ConfigurationException(
                    this + " cannot be written; choose " + OutputFormat.names(OutputFormat.holding(PICTURE)));
        }
        return output;
    }
}
