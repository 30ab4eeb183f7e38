package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.colour.Primaries;
import dev.exposurefusion.io.internal.files.FileNames;
import dev.exposurefusion.io.internal.radiance.RadianceEncoder;
import java.nio.file.Path;
import java.util.Collection;
import java.util.stream.Stream;

/** Writes linear radiance as Radiance RGBE, PFM or float TIFF. {@link ImageFiles} reads all three. */
public final class RadianceFiles {
    private RadianceFiles() {}

    /**
     * Checks, before the work starts, that the file can be written and is none of the inputs.
     *
     * @return its format
     * @throws ConfigurationException if the extension is not that of one of the three
     */
    public static ImageFormat checkOutput(Path file, Collection<Path> inputs) {
        OutputFiles.check(file, inputs);
        return format(file);
    }

    /**
     * Writes a file whole, or leaves an old one as it was. A TIFF keeps the picture's primaries, mask and metadata. The other
     * two have no place for any, and get the primaries of sRGB.
     */
    public static void write(Image radiance, Path file, WriteOptions options) {
        ImageFormat format = format(file);
        if (format == ImageFormat.TIFF) {
            ImageFiles.write(Primaries.stated(radiance), file, options.withDepth(SampleType.FLOAT32));
        } else {
            OutputFiles.write(file, out -> RadianceEncoder.write(radiance, format, options.execution(), out));
        }
    }

    private static ImageFormat format(Path file) {
        return Stream.of(ImageFormat.RADIANCE, ImageFormat.PFM, ImageFormat.TIFF)
                .filter(format -> format.extensions().contains(FileNames.extension(file.toString())))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        file + ": such a file cannot hold radiance; end the name in .hdr, .pfm or .tif"));
    }
}
