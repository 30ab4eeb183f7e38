package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DEEP_BLUE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.GREEN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.PALE_BLUE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SKY_LIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TOPMOST;

import dev.exposurefusion.api.RoundedLuma;

/**
 * What in a picture suggests that it was taken outdoors.
 *
 * @param blueSky the share of the topmost rows that is blue, and bright or deep
 * @param whiteSky the share of those rows that is bright, and not blue
 * @param greenery the share of the picture that is green, and not seen through a window
 * @param leastTexture the step between neighbouring pixels that the smoothest quarter of the picture stays under. Walls make it small
 */
record OutdoorSigns(double blueSky, double whiteSky, double greenery, double leastTexture) {
    static OutdoorSigns of(int width, float[][] rgb, float[] luma, float[] light, float[] room) {
        int top = (int) Math.ceil(TOPMOST * luma.length / width) * width;
        double meanLight = ToneHistogram.mean(light) + DARK / 10;
        double blue = 0;
        double white = 0;
        double green = 0;
        float[] steps = new float[luma.length];
        for (int i = 0; i < luma.length; i++) {
            float scale = 1 / (RoundedLuma.of(rgb[0][i], rgb[1][i], rgb[2][i]) + DARK);
            if (i < top) {
                float blueness = (rgb[2][i] - rgb[0][i]) * scale;
                float own = Math.max(
                        SmoothStep.of(blueness, PALE_BLUE) * SmoothStep.of(light[i] / meanLight, SKY_LIGHT),
                        SmoothStep.of(blueness, DEEP_BLUE));
                blue += own;
                white += (1 - own) * (1 - room[i]);
            }
            green += room[i]
                    * SmoothStep.of(Math.min(rgb[1][i] - rgb[0][i], (rgb[1][i] - rgb[2][i]) / 3) * scale, GREEN);
            steps[i] = Math.abs(luma[i] - luma[Math.max(i - 1, 0)]) + Math.abs(luma[i] - luma[Math.max(i - width, 0)]);
        }
        return new OutdoorSigns(blue / top, white / top, green / luma.length, new ToneHistogram(steps).quantile(0.25));
    }
}
