package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.internal.Thumbnail;
import java.util.stream.IntStream;

/**
 * Compares which of two places is the brighter in each of two frames. Exposure does not change that order, so it tells scenes apart
 * even when one frame is too dark or bright to share detail with the other.
 */
final class ToneOrder {
    /** At this size, camera shake moves few places to another tone. */
    private static final int LONGEST_SIDE = 72;

    /** Smaller differences may be rounding or vignetting. */
    private static final float CLEAR_DIFFERENCE = 0.02f;

    /** Unrelated pictures reverse about half of the pairs that differ clearly in both. A flash reverses up to a quarter. */
    private static final double REVERSED_SHARE = 1.0 / 3;

    /** The share of all pairs that must be reversed, so that one moving lamp is not enough. */
    private static final double MIN_REVERSED = 0.02;

    private static final int STRIDE = 37;

    private ToneOrder() {}

    static boolean disagrees(Thumbnail first, Thumbnail second) {
        if (Math.max(first.width, first.height) > LONGEST_SIDE && Math.min(first.width, first.height) > 1) {
            return disagrees(first.halved(), second.halved());
        }
        int pairs = 0;
        int clear = 0;
        int reversed = 0;
        for (int i = 0; i < first.pixels.length; i++) {
            for (int j = i % STRIDE; j < first.pixels.length; j += STRIDE) {
                float a = first.pixels[i] - first.pixels[j];
                float b = second.pixels[i] - second.pixels[j];
                pairs++;
                if (Math.min(Math.abs(a), Math.abs(b)) > CLEAR_DIFFERENCE) {
                    clear++;
                    reversed += a * b < 0 ? 1 : 0;
                }
            }
        }
        return reversed > REVERSED_SHARE * clear
                && reversed > MIN_REVERSED * pairs
                && !isNoise(first)
                && !isNoise(second);
    }

    /** In noise, neighbours differ about as much as distant places do. */
    private static boolean isNoise(Thumbnail picture) {
        return difference(picture, 1) > 0.75 * difference(picture, picture.pixels.length / 2 + picture.width / 3);
    }

    private static double difference(Thumbnail picture, int distance) {
        float[] pixels = picture.pixels;
        return IntStream.range(0, pixels.length)
                .mapToDouble(i -> Math.abs(pixels[i] - pixels[(i + distance) % pixels.length]))
                .filter(Double::isFinite)
                .sum();
    }
}
