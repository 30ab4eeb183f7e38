package dev.exposurefusion.cli;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;

/** Smaller 8-bit copies of pictures, each pixel the mean of a block. */
final class Shrink {
    private Shrink() {}

    /** Shrinks by the least whole factor that brings the longer side within a limit. */
    static Image toFit(Image image, int longestSide, Execution execution) {
        return by(image, (Math.max(image.width(), image.height()) + longestSide - 1) / longestSide, execution);
    }

    static Image by(Image image, int factor, Execution execution) {
        return execution
                .newEngine()
                .render(Filters.shrink(Raster.of(image), factor), SampleType.UINT8)
                .withMetadata(image.metadata());
    }
}
