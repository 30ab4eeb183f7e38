package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLACK_FADE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.CAST_REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LAMP_HUES;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OTHER_CAST_GAIN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OWN_COLOUR;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.PALE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RED_FOR_YELLOW;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SHARED_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONGEST_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONGEST_OTHER_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONG_WARMTH;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/**
 * The colour cast of the room's light, as the saturation of its pale things. It is removed by lowering each colour's saturation by as
 * much. Hues change by a few degrees at most, so no wall turns pink and nothing in daylight turns blue.
 */
final class ColourCast {
    private final SmallPlanes size;
    /** Each pixel's weight as a pale thing of the room, and its saturation if its hue is a lamp's. */
    private final float[] pale;

    private final float[] warm;
    /** The mean saturation of pale things with a lamp's hue, and with any other. */
    private final float warmth;

    private final float other;
    /** From 0 to 1: how surely the bright areas have the warm cast too, and so are walls and not windows. */
    final float inView;

    ColourCast(SmallPlanes size, float[][] rgb, float[] luma, float[] light, float[] room) {
        this.size = size;
        int count = luma.length;
        float[] warmShare = new float[count];

        float[] view = new float[count];
        float[] others = new float[count];
        pale = new float[count];
        warm = new float[count];
        warmShare(rgb[0], rgb[1], rgb[2], warmShare);
        for (int i = 0; i < count; i++) {
            float chroma = Math.max(rgb[0][i], Math.max(rgb[1][i], rgb[2][i]))
                    - Math.min(rgb[0][i], Math.min(rgb[1][i], rgb[2][i]));
            float saturation = chroma / (RoundedLuma.of(rgb[0][i], rgb[1][i], rgb[2][i]) + DARK);
            float purity = 1 + saturation * saturation / (PALE * PALE);
            float lightness = Math.max(luma[i], 0) / (Math.abs(luma[i]) + 2 * BLACK_FADE);
            pale[i] = room[i] * lightness * lightness * lightness * light[i] / (purity * purity) + 1e-9f;
            warm[i] = warmShare[i] * saturation;
            others[i] = Math.min(saturation - warm[i], STRONGEST_OTHER_CAST);
            view[i] = 1 - room[i];
        }
        warmth = (float) ToneHistogram.mean(warm, pale);
        other = (float) Math.min(OTHER_CAST_GAIN * ToneHistogram.mean(others, pale), STRONGEST_OTHER_CAST);
        inView = SmoothStep.of(ToneHistogram.mean(warm, view) / (warmth + DARK), SHARED_CAST)
                * SmoothStep.of(warmth, STRONG_WARMTH);
    }

    double warmth() {
        return warmth;
    }

    /** Returns the cast of all hues together. */
    double strength() {
        return warmth + other / OTHER_CAST_GAIN;
    }

    /** Returns the warm cast at each small pixel: half that of the pale things near it, and half that of all. */
    Raster warmthNearby() {
        float[] cast = size.localMeans(warm, pale, CAST_REACH);
        RowMath.linear(cast, 0.5f, warmth / 2, cast);
        RowMath.clamp(cast, 0, STRONGEST_CAST, cast);
        return size.raster(cast);
    }

    /**
     * Removes a share of the cast from some colours. Their luma does not change.
     *
     * @param levels their luma, brightest channel and darkest channel
     * @param share how much to remove at each pixel
     */
    Raster removed(Raster colours, Raster levels, Raster warmCast, Raster share) {
        return Raster.compute(3, 0, List.of(colours, levels, warmCast, share), rows -> {
            float[][] work = rows.workspace(float[][].class, () -> new float[2][colours.width()]);
            float[] cast = work[0];
            float[] saturation = work[1];
            float[] luma = rows.in(levels, 0);
            warmShare(rows.in(colours, 0), rows.in(colours, 1), rows.in(colours, 2), cast);
            castOfHue(rows.in(warmCast, 0), other, cast);
            saturation(luma, rows.in(levels, 1), rows.in(levels, 2), saturation);
            removal(saturation, rows.in(share, 0), cast);
            float[] blue = rows.in(colours, 2);
            towardsGrey(rows.in(colours, 0), luma, blue, RED_FOR_YELLOW, cast, rows.out(0));
            towardsGrey(
                    rows.in(colours, 1),
                    luma,
                    blue,
                    (float) (-RED_FOR_YELLOW * Luma.RED / Luma.GREEN),
                    cast,
                    rows.out(1));
            towardsGrey(blue, luma, blue, 0, cast, rows.out(2));
        });
    }

    /** Writes how far each hue is a lamp's, from 0 to 1. */
    private static void warmShare(float[] red, float[] green, float[] blue, float[] out) {
        for (int x = 0; x < out.length; x++) {
            // 0 is red, 1 yellow, and 2 half way from there to green. Where blue exceeds red it is far out of range.
            float warm = red[x] - blue[x];
            out[x] = (green[x] - blue[x]) / (0.5f * (warm + Math.abs(warm)) + 1e-4f);
        }
        float[] hues = LAMP_HUES;
        float a = hues[0], b = hues[1], c = hues[2], d = hues[3];
        float rise = 0.5f / (b - a);
        float fall = 0.5f / (d - c);
        for (int x = 0; x < out.length; x++) {
            float hue = out[x];
            out[x] = rise * (Math.abs(hue - a) - Math.abs(hue - b)) - fall * (Math.abs(hue - c) - Math.abs(hue - d));
        }
    }

    private static void castOfHue(float[] warmCast, float otherCast, float[] warmShare) {
        for (int x = 0; x < warmShare.length; x++) {
            warmShare[x] = otherCast + warmShare[x] * Math.max(warmCast[x] - otherCast, 0);
        }
    }

    private static void saturation(float[] luma, float[] brightest, float[] darkest, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (brightest[x] - darkest[x]) / (luma[x] + DARK);
        }
    }

    /** Replaces each cast by the share of the chroma that goes. It is nearly all up to the cast, and little of a colour far beyond it. */
    private static void removal(float[] saturation, float[] share, float[] cast) {
        for (int x = 0; x < cast.length; x++) {
            float ratio = saturation[x] / (OWN_COLOUR * cast[x] + 1e-4f);
            float square = ratio * ratio;
            cast[x] = share[x] / (float) Math.sqrt(1 + square * square);
        }
    }

    private static void towardsGrey(
            float[] channel, float[] luma, float[] blue, float forYellow, float[] share, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = channel[x] + share[x] * (luma[x] - channel[x] + forYellow * (luma[x] - blue[x]));
        }
    }
}
