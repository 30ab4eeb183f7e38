package dev.exposurefusion.io;

import static dev.exposurefusion.io.OutputFormat.Content.LINEAR_LIGHT;
import static dev.exposurefusion.io.OutputFormat.Content.PICTURE;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.colour.Primaries;
import java.nio.file.Path;
import java.util.Collection;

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
        return format(file).imageFormat();
    }

    /**
     * Writes a file whole, or leaves an old one as it was. A TIFF keeps the picture's primaries, mask and metadata. The other
     * two get the primaries of sRGB; of all that, Radiance keeps only the saved settings, and PFM nothing.
     */
    public static void write(Image radiance, Path file, WriteOptions options) {
        OutputFormat format = format(file);
        if (format.holds(PICTURE)) {
            // Only its profile tells such a file from a picture.
            ImageFiles.write(Primaries.stated(radiance), file, options.withDepth(SampleType.FLOAT32));
        } else {
            OutputFiles.write(file, out -> format.write(radiance, SampleType.FLOAT32, options, out));
        }
    }

    private static OutputFormat format(Path file) {
        return OutputFormat.forName(file.toString(), LINEAR_LIGHT)
                .orElseThrow(
                        () -> new ConfigurationException(file + ": such a file cannot hold radiance; end the name in "
                                + OutputFormat.endings(OutputFormat.holding(LINEAR_LIGHT))));
    }
}
