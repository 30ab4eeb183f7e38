package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLACK_FADE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.FIRST_RECOVERY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGHLIGHT_FADE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LAST_RECOVERY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LIFT_CONTRAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LIFT_GAIN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OVERLAP;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.PIVOT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RECOVERED_CONTRAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RECOVERING;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SHOWN_BY_BRIGHTEST;

/**
 * The controls {@code shadows} and {@code highlights}. They depend on the brightness of a whole area, not of a pixel, so they
 * change at edges and keep texture.
 *
 * @param luma the scene's small luma with them applied
 * @param slope what each pixel's texture is multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ShadowsHighlights(float[] luma, float[] slope) {
    static ShadowsHighlights of(Scene scene, float shadows, float highlights) {
        ShadowsHighlights lift = new ShadowsHighlights(new float[scene.luma.length], new float[scene.luma.length]);
        for (int i = 0; i < scene.luma.length; i++) {
            float luma = Math.min(Math.max(scene.luma[i], 0), 1);
            float tone = Math.max(scene.tone[i], 0) + DARK / 10;
            float area = (tone + scene.light[i]) / 2;
            float distance = area - PIVOT;
            float softened = (float) Math.sqrt(distance * distance + OVERLAP * OVERLAP);
            float shown = Math.max(area, SHOWN_BY_BRIGHTEST * scene.brightest[i]);
            // Each fades out towards black and white, which stay put.
            float dark = shadows
                    * REACH
                    / 2
                    * (softened - distance)
                    * (shadows > 0 ? LIFT_GAIN * shown / (shown + BLACK_FADE) : tone / (area + 2 * BLACK_FADE));
            float bright = highlights
                    * REACH
                    / 2
                    * (softened + distance)
                    * (highlights < 0 ? 1 - scene.whiteness[i] : (1 - tone) / (1 + 2 * BLACK_FADE - area));
            float gap = Math.max(1 - tone, DARK);
            float headroom = Math.min(1, (1 - luma) / gap);
            float share = luma / (LIFT_CONTRAST * tone + (1 - LIFT_CONTRAST) * luma);
            // A bright area's texture grows with its distance from white, as a dark one's does with its own from black.
            float perDepth = 2 * bright * Math.min(1, luma / HIGHLIGHT_FADE) / (gap + 1 - luma);
            float recovered =
                    highlights < 0 ? scene.whiteness[i] * recovery(-highlights, tone, luma, scene.darkest[i]) : 0;
            lift.luma[i] = scene.luma[i] + dark * share * headroom + perDepth * (1 - luma) - recovered;
            lift.slope[i] = 1
                    + dark * LIFT_CONTRAST * share / (tone + luma) * 2 * headroom * (1 - luma)
                    - perDepth * gap / (gap + 1 - luma)
                    + (RECOVERED_CONTRAST - 1) * Math.min(recovered, FIRST_RECOVERY);
        }
        return lift;
    }

    /**
     * Returns how far a white pixel is lowered, which is never below the darkest frame. A little strength gives it room for colour and
     * texture. Most of the rest comes near full strength, so that white things stay white until then.
     */
    private static float recovery(float strength, float tone, float luma, float darkest) {
        float share =
                FIRST_RECOVERY * Math.min(1, strength / RECOVERING) + LAST_RECOVERY * strength * strength * strength;
        // Near white the texture was compressed, so darker pixels go further.
        float depth = 1 + RECOVERED_CONTRAST * Math.min(Math.max(tone + FIRST_RECOVERY - luma, 0), 2 * FIRST_RECOVERY);
        return Math.max(0, Math.min(share * luma * depth, luma - darkest));
    }

    /**
     * Returns a copy in which each pixel is interpolated between its darkest and its lightest neighbour. A small pixel on an edge
     * mixes both sides. If it were lifted as the mid tone that it seems to be, the dark side would glow.
     */
    ShadowsHighlights straightAcrossEdges(Scene scene) {
        int width = scene.size.width();
        float[] before = scene.luma;
        float[] after = new float[before.length];
        for (int i = 0; i < before.length; i++) {
            int x = i % width;
            int darkest = i;
            int lightest = i;
            for (int above = i < width ? i : i - width;
                    above <= Math.min(i + width, before.length - 1);
                    above += width) {
                for (int j = x > 0 ? above - 1 : above; j <= (x + 1 < width ? above + 1 : above); j++) {
                    darkest = before[j] < before[darkest] ? j : darkest;
                    lightest = before[j] > before[lightest] ? j : lightest;
                }
            }
            float share = (before[i] - before[darkest]) / (before[lightest] - before[darkest] + Float.MIN_NORMAL);
            after[i] = luma[darkest] + share * (luma[lightest] - luma[darkest]);
        }
        return new ShadowsHighlights(after, slope);
    }
}
