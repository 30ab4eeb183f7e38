package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.Image;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a sensor's balanced, linear picture tells where its file is silent or wrong. Every fourth row is looked at. */
public final class SensorLevels {
    private static final int LEVELS = 200;

    /** No sensor clips below this share of the level that its files state. */
    private static final double LOWEST_CLIP = 0.6;

    /** The smallest share of the pixels that counts as clipped. Fewer may be hot pixels. */
    private static final double AREA = 5e-5;

    private static final float PINK = 1.02f;

    /** A light's red or blue multiplier is within this factor of daylight's. A stronger colour is the scene's own. */
    private static final double STRONGEST_CAST = 2.2;

    /** The share of the cast, in stops, that is taken out. Cameras too leave lamplight a little warm. */
    private static final double CORRECTED = 0.8;

    private SensorLevels() {}

    /**
     * Many sensors clip below the level that their files state. White balance then lifts red and blue above the clipped green, and
     * highlights turn pink. Returns the green level at which that happens, or 1 if it does not.
     */
    public static double clipLevel(Image sensor) {
        long[] all = new long[LEVELS + 1];
        long[] pink = new long[LEVELS + 1];
        sample(sensor, rgb -> {
            int level = (int) (rgb[1] * LEVELS);
            all[level]++;
            pink[level] += Math.min(rgb[0], rgb[2]) > PINK * rgb[1] ? 1 : 0;
        });
        int peak = IntStream.range((int) (LOWEST_CLIP * LEVELS), LEVELS - 1)
                .reduce((a, b) -> pink[b] > pink[a] ? b : a)
                .orElseThrow();
        // Demosaicing overshoots at the edges of a clipped area, so a few pixels lie above it.
        boolean piledUp = pink[peak]
                > 2
                        * Math.max(
                                all[peak - 3],
                                Arrays.stream(all, peak + 2, LEVELS + 1).max().orElseThrow());
        return piledUp && pink[peak] >= Math.max(2, AREA * Arrays.stream(all).sum()) ? (peak - 1.0) / LEVELS : 1;
    }

    /** Returns the multipliers that make the mean of the unclipped pixels nearly grey, given a picture that is balanced for daylight. */
    public static double[] greyWorld(Image sensor, double[] daylight) {
        double[] sums = {1e-9, 1e-9, 1e-9};
        sample(sensor, rgb -> {
            for (int c = 0; c < 3 && Math.max(rgb[0], Math.max(rgb[1], rgb[2])) < LOWEST_CLIP; c++) {
                sums[c] += rgb[c];
            }
        });
        return IntStream.range(0, 3)
                .mapToDouble(c -> daylight[c]
                        * Math.max(
                                1 / STRONGEST_CAST, Math.min(Math.pow(sums[1] / sums[c], CORRECTED), STRONGEST_CAST)))
                .toArray();
    }

    private static void sample(Image sensor, Consumer<float[]> pixels) {
        float[][] rows = new float[3][sensor.width()];
        float[] rgb = new float[3];
        for (int y = 0; y < sensor.height(); y += 4) {
            for (int c = 0; c < 3; c++) {
                sensor.readRow(Math.min(c, sensor.channels() - 1), y, rows[c]);
            }
            for (int x = 0; x < sensor.width(); x += 2) {
                for (int c = 0; c < 3; c++) {
                    rgb[c] = Math.max(0, Math.min(rows[c][x], 1));
                }
                pixels.accept(rgb);
            }
        }
    }
}
