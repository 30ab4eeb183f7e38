package dev.exposurefusion.pipeline;

import org.jspecify.annotations.Nullable;

/** What is written beside the result. */
record Extras(@Nullable NumberedPictures weights, @Nullable NumberedPictures aligned) {
    static Extras checked(Settings settings, Inputs inputs) {
        return new Extras(
                settings.weightsFolder == null
                        ? null
                        : new NumberedPictures(settings.weightsFolder, "weights", "png", inputs),
                settings.alignedFolder == null
                        ? null
                        : new NumberedPictures(settings.alignedFolder, "aligned", "tif", inputs));
    }
}
