package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Image;

/** Single samples of an input, as the method sees them: from 0 to 1, and grey as three equal channels. */
final class ClampedSamples {
    private ClampedSamples() {}

    /** Beyond the picture is its edge. */
    static float at(Image image, int channel, int x, int y) {
        return unit(image.sample(
                Math.min(channel, image.channels() - 1), within(x, image.width()), within(y, image.height())));
    }

    /** Tells whether the mask leaves the corners of a square whole. */
    static boolean covers(Image image, int x, int y, int radius) {
        Image mask = image.mask().orElse(null);
        for (int corner = 0; mask != null && corner < 4; corner++) {
            if (at(mask, 0, corner < 2 ? x - radius : x + radius, corner % 2 == 0 ? y - radius : y + radius) < 0.5f) {
                return false;
            }
        }
        return true;
    }

    /** NaN is 0. */
    static float unit(float value) {
        return value > 0 ? (value < 1 ? value : 1) : 0;
    }

    private static int within(int index, int length) {
        return Math.min(Math.max(index, 0), length - 1);
    }
}
