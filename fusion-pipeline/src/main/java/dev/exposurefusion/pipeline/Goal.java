package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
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

    static Goal inMemory(Product product) {
        return new Goal(product, null, (image, options) -> {});
    }
}
