package dev.exposurefusion.io;

import static dev.exposurefusion.api.SampleType.FLOAT32;
import static dev.exposurefusion.api.SampleType.UINT16;
import static dev.exposurefusion.api.SampleType.UINT8;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.files.FileNames;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The formats that can be read. JPEG, PNG and TIFF can also be written, and {@link RadianceFiles} writes radiance. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
public enum ImageFormat {
    /** JPEG, written at 8 bits and without a mask. */
    JPEG(List.of(UINT8), "jpg", "jpeg", "jpe", "jfif"),
    /** PNG, written at 8 or 16 bits. */
    PNG(List.of(UINT8, UINT16), "png"),
    /** TIFF, written at 8 or 16 bits or as floats. */
    TIFF(List.of(UINT8, UINT16, FLOAT32), "tif", "tiff"),
    /** WebP, lossy and lossless. */
    WEBP("webp"),
    /** Windows bitmap. */
    BMP("bmp"),
    /** Radiance RGBE: linear radiance. */
    RADIANCE("hdr", "pic", "rgbe"),
    /** Portable float map: linear radiance. */
    PFM("pfm"),
    /** OpenEXR: linear radiance. */
    EXR("exr"),
    /** A camera's RAW format. All but a DNG of floats need a {@linkplain ReadOptions#withConverters converter}. */
    RAW(
            "dng", "3fr", "arw", "cr2", "cr3", "crw", "dcr", "erf", "fff", "iiq", "kdc", "mef", "mos", "mrw", "nef",
            "nrw", "orf", "pef", "raf", "raw", "rw2", "rwl", "sr2", "srf", "srw", "x3f"),
    /** HEIC, as phones write it. It needs a converter. */
    HEIC("heic", "heif", "hif"),
    /** AVIF. It needs a converter. */
    AVIF("avif"),
    /** JPEG XL. It needs a converter. */
    JPEG_XL("jxl"),
    /** A format that only an ImageIO reader on the class path knows. */
    OTHER;

    private final List<SampleType> depths;
    private final List<String> extensions;

    ImageFormat(String... extensions) {
        this(List.of(), extensions);
    }

    ImageFormat(List<SampleType> depths, String... extensions) {
        this.depths = depths;
        this.extensions = List.of(extensions);
    }

    /**
     * Returns the format that an output of this name is written in.
     *
     * @throws ConfigurationException if the extension is not that of JPEG, PNG or TIFF
     */
    public static ImageFormat forOutput(String fileName) {
        String extension = FileNames.extension(fileName);
        String problem =
                extension.isEmpty() ? "the name has no extension" : "." + extension + " files cannot be written";
        return forName(fileName, ImageFormat::isWritable, problem);
    }

    /** Returns the extensions of such files, in lower case and without the dot, the usual one first. */
    public List<String> extensions() {
        return extensions;
    }

    /** Returns the sample types that can be written, shallowest first: none if the format is only read. */
    public List<SampleType> writableDepths() {
        return depths;
    }

    /** Tells whether reading it takes another program, which {@link ReadOptions#withConverters} allows. */
    public boolean needsConverter() {
        return this == RAW || this == HEIC || this == AVIF || this == JPEG_XL;
    }

    boolean isWritable() {
        return !depths.isEmpty();
    }

    /** Returns the allowed format that has the name's extension, or throws with this problem and the allowed extensions. */
    static ImageFormat forName(String fileName, Predicate<ImageFormat> allowed, String problem) {
        for (ImageFormat format : values()) {
            // Of the RAW formats, only DNG can be written.
            List<String> known = format == RAW ? format.extensions.subList(0, 1) : format.extensions;
            if (allowed.test(format) && known.contains(FileNames.extension(fileName))) {
                return format;
            }
        }
        throw new ConfigurationException(fileName + ": " + problem + "; end the name in " + endings(allowed));
    }

    /** Returns words such as ".png or .tif". */
    static String endings(Predicate<ImageFormat> allowed) {
        Stream<String> endings = Stream.of(values()).filter(allowed).map(format -> "." + format.extensions.get(0));
        return String.join(", ", endings.sorted().toList()).replaceFirst(", (?=[^,]*$)", " or ");
    }
}
