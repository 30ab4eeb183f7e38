package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import org.jspecify.annotations.Nullable;

/**
 * An input on its way to becoming a {@link Frame}.
 *
 * @param image the input, or the first of those that were merged
 * @param alone whether it is that input alone
 */
record InputLayer(
        int source,
        String name,
        Image image,
        boolean alone,
        Raster picture,
        @Nullable Raster mask) {
    Frame frame(Raster shown, boolean masked) {
        Frame frame = Frame.of(source, name, shown);
        frame = masked && mask != null ? frame.withMask(mask) : frame;
        return alone ? frame.withOriginal(image) : frame;
    }
}
