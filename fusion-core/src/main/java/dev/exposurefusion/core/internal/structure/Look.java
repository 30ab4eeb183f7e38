package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;

/** The photographer's brightness. */
final class Look {
    private static final double DISPLAY_GAMMA = 2.2;

    private Look() {}

    /** Moves the shadows of a picture in range by some stops, and lighter tones by less, so that white stays white. */
    static Raster brighten(Raster picture, double stops) {
        if (stops == 0) {
            return picture;
        }
        double gain = Math.pow(2, stops);
        return picture.curve(value -> {
            double light = Math.pow(value, DISPLAY_GAMMA);
            return Math.pow(gain * light / (1 + (gain - 1) * light), 1 / DISPLAY_GAMMA);
        });
    }
}
