package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.colour.Primaries;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;

/** Writes linear radiance as OpenEXR, DNG, Radiance RGBE, PFM or float TIFF. {@link ImageFiles} reads them all. */
public final class RadianceFiles {
    private RadianceFiles() {}

    /**
     * Checks, before the work starts, that the file can be written and is none of the inputs.
     *
     * @return its format
     * @throws ConfigurationException if the extension is not that of one of these formats
     */
    public static ImageFormat checkOutput(Path file, Collection<Path> inputs) {
        OutputFiles.check(file, inputs);
        return format(file);
    }

    /**
     * Writes a file whole, or leaves an old one as it was. A TIFF keeps the picture's primaries, mask and metadata; a DNG all but the mask; and OpenEXR
     * the primaries, the mask and the saved settings. Radiance and PFM get the primaries of sRGB, and Radiance keeps the saved settings.
     */
    public static void write(Image radiance, Path file, WriteOptions options) {
        ImageFormat format = format(file);
        if (format.isWritable()) {
            // Only the linear profile distinguishes such a TIFF from an ordinary picture.
            ImageFiles.write(Primaries.stated(radiance), file, options.withDepth(SampleType.FLOAT32));
        } else {
            OutputFiles.write(file, out -> Encoders.write(radiance, format, SampleType.FLOAT32, options, out));
        }
    }

    private static ImageFormat format(Path file) {
        Set<ImageFormat> linear =
                Set.of(ImageFormat.RADIANCE, ImageFormat.PFM, ImageFormat.TIFF, ImageFormat.EXR, ImageFormat.RAW);
        return ImageFormat.forName(file.toString(), linear::contains, "such a file cannot hold radiance");
    }
}
