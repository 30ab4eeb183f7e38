package dev.exposurefusion.io.internal.pixels;

import dev.exposurefusion.api.Image;

/** Tests the range of an image's samples. */
public final class SampleBounds {
    private SampleBounds() {}

    /** Tells whether all samples lie from 0 to {@code max}. It stops at the first that does not. */
    public static boolean areWithin(Image image, double max) {
        float[] row = new float[image.width()];
        for (int i = 0; i < image.height() * image.channels(); i++) {
            image.readRow(i % image.channels(), i / image.channels(), row);
            for (float sample : row) {
                if (!(sample >= 0 && sample <= max)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the largest magnitude of the finite samples. */
    public static float largestFinite(Image image) {
        float largest = 0;
        float[] row = new float[image.width()];
        for (int i = 0; i < image.channels() * image.height(); i++) {
            image.readRow(i / image.height(), i % image.height(), row);
            for (float value : row) {
                largest = Math.abs(value) > largest && Float.isFinite(value) ? Math.abs(value) : largest;
            }
        }
        return largest;
    }
}
