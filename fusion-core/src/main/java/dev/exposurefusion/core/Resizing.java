package dev.exposurefusion.core;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.shared.Resampling;

/** Makes pictures smaller, without aliasing. The sample type, the mask and the metadata stay. */
public final class Resizing {
    private Resizing() {}

    /** Returns a picture whose longer side is at most this many pixels. It is never enlarged. */
    public static Image toFit(Image image, int longerSide) {
        return toFit(image, longerSide, Execution.standard());
    }

    /** Does what {@link #toFit(Image, int)} does, on these threads. */
    public static Image toFit(Image image, int longerSide, Execution execution) {
        if (longerSide < 1) {
            throw new ConfigurationException("a size must be 1 pixel or more, not " + longerSide);
        }
        return Resampling.resized(
                image,
                Resampling.fitted(image.width(), image.height(), longerSide),
                Resampling.fitted(image.height(), image.width(), longerSide),
                false,
                execution.newEngine());
    }
}
