package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a job is to make, and where that goes.
 *
 * @param format that of the output, or null if the product stays in memory
 */
record Goal(Product product, @Nullable ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
    enum Product {
        /** Frames that are ready to be fused. */
        FRAMES,
        PICTURE,
        RADIANCE
    }

    static Goal file(Setup setup, Inputs inputs, Path output) {
        return picture(
                setup,
                ImageFiles.checkOutput(output, setup.writing, inputs.paths()),
                (image, options) -> ImageFiles.write(image, output, options));
    }

    static Goal stream(Setup setup, OutputStream output, ImageFormat format) {
        return picture(setup, format, (image, options) -> ImageFiles.write(image, output, format, options));
    }

    private static Goal picture(Setup setup, ImageFormat format, BiConsumer<Image, WriteOptions> writer) {
        setup.requireFits(format);
        return new Goal(Product.PICTURE, format, writer);
    }

    static Goal inMemory(Product product) {
        return new Goal(product, null, (image, options) -> {});
    }
}
