package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.RadianceFiles;
import dev.exposurefusion.io.WriteOptions;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a job is to make, and where that goes. The methods that make one refuse a file or format that will not do.
 *
 * @param preset the name of a further output; empty for the main one
 * @param format null if the product stays in memory
 */
record Output(Product product, String preset, @Nullable ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
    enum Product {
        /** Frames that are ready to be fused. */
        FRAMES,
        PICTURE,
        RADIANCE
    }

    static Output inMemory(Product product) {
        return new Output(product, "", null, (image, writing) -> {});
    }

    /** Returns the main result's file, and those of the further outputs beside it. */
    static List<Output> files(JobOptions options, Inputs inputs, Path file) {
        return Stream.concat(
                        Stream.of(file(options, inputs, "", file)),
                        options.further().stream()
                                .map(preset -> file(options, inputs, preset.name(), preset.beside(file))))
                .toList();
    }

    static Output file(JobOptions options, Inputs inputs, String preset, Path file) {
        ImageFormat format = ImageFiles.checkOutput(file, options.writingOf(preset), inputs.paths());
        options.requireFits(preset, format);
        return new Output(
                Product.PICTURE,
                preset,
                format,
                replacing(file, options, (image, writing) -> ImageFiles.write(image, file, writing)));
    }

    static Output radianceFile(JobOptions options, Inputs inputs, Path file) {
        ImageFormat format = RadianceFiles.checkOutput(file, inputs.paths());
        return new Output(
                Product.RADIANCE,
                "",
                format,
                replacing(file, options, (image, writing) -> RadianceFiles.write(image, file, writing)));
    }

    static Output stream(JobOptions options, OutputStream stream, ImageFormat format) {
        if (!options.further().isEmpty()) {
            throw new ConfigurationException("one stream cannot hold the further output '"
                    + options.further().get(0).name()
                    + "'; write to a file, or give a Pipeline.Destination for each output");
        }
        return stream(options, "", stream, format);
    }

    static Output stream(JobOptions options, String preset, OutputStream stream, ImageFormat format) {
        options.requireFits(preset, format);
        return new Output(
                Product.PICTURE, preset, format, (image, writing) -> ImageFiles.write(image, stream, format, writing));
    }

    /** Checks the file now, and again before writing, because the user may save a retouch while the job runs. */
    private static BiConsumer<Image, WriteOptions> replacing(
            Path file, JobOptions options, BiConsumer<Image, WriteOptions> writer) {
        if (options.overwrite) {
            return writer;
        }
        OutputFiles.checkReplaceable(file);
        return (image, writing) -> {
            OutputFiles.checkReplaceable(file);
            writer.accept(image, writing);
        };
    }
}
