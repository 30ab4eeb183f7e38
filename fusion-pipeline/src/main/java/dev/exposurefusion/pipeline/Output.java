package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.OutputFiles;
import dev.exposurefusion.io.RadianceFiles;
import dev.exposurefusion.io.WriteOptions;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a job is to make, and where that goes. The methods that make one refuse a file or format that will not do.
 *
 * @param format null if the product stays in memory
 */
record Output(Product product, @Nullable ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
    enum Product {
        /** Frames that are ready to be fused. */
        FRAMES,
        PICTURE,
        RADIANCE
    }

    static Output inMemory(Product product) {
        return new Output(product, null, (image, writing) -> {});
    }

    static Output file(JobOptions options, Inputs inputs, Path file) {
        ImageFormat format = ImageFiles.checkOutput(file, options.writing, inputs.paths());
        options.requireFits(format);
        return new Output(
                Product.PICTURE,
                format,
                replacing(file, options, (image, writing) -> ImageFiles.write(image, file, writing)));
    }

    static Output radianceFile(JobOptions options, Inputs inputs, Path file) {
        ImageFormat format = RadianceFiles.checkOutput(file, inputs.paths());
        return new Output(
                Product.RADIANCE,
                format,
                replacing(file, options, (image, writing) -> RadianceFiles.write(image, file, writing)));
    }

    static Output stream(JobOptions options, OutputStream stream, ImageFormat format) {
        options.requireFits(format);
        return new Output(
                Product.PICTURE, format, (image, writing) -> ImageFiles.write(image, stream, format, writing));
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
