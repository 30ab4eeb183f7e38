package dev.exposurefusion.pipeline;

import org.jspecify.annotations.Nullable;

/** The pictures that are written beside the result, checked before any input is opened. */
record SideOutputs(
        @Nullable NumberedPictures weights, @Nullable NumberedPictures aligned) {
    static SideOutputs checked(Setup setup, Inputs inputs) {
        return new SideOutputs(
                setup.weightsFolder == null
                        ? null
                        : new NumberedPictures(setup.weightsFolder, "weights", "png", inputs),
                setup.alignedFolder == null
                        ? null
                        : new NumberedPictures(setup.alignedFolder, "aligned", "tif", inputs));
    }
}
