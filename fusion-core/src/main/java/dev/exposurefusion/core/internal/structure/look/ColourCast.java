package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLACK_FADE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.CAST_WIDTHS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HAS_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RED_TAKEN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SHARED_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SPARED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONGEST_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONGEST_PARTIAL_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONG_WARMTH;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/**
 * The colour cast of the room's light: each channel minus the luma, divided by the luma. It is removed from a pixel only as far as
 * the pixel has it, so things in daylight do not turn blue.
 */
record ColourCast(float red, float green, float blue) {
    /** Finds the commonest colour near grey among the room's lighter things, by mean shift. */
    static ColourCast of(float[][] rgb, float[] luma, float[] tone, float[] light, float[] room) {
        int stride = 1 + luma.length / 5000 | 1;
        int count = (luma.length + stride - 1) / stride;
        float[] reds = new float[count];
        float[] blues = new float[count];
        float[] votes = new float[count];
        for (int n = 0; n < count; n++) {
            int i = n * stride;
            float own = RoundedLuma.of(rgb[0][i], rgb[1][i], rgb[2][i]);
            reds[n] = (rgb[0][i] - own) / (own + DARK);
            blues[n] = (rgb[2][i] - own) / (own + DARK);
            float pale = luma[i] / (luma[i] + 2 * BLACK_FADE) * luma[i] / (luma[i] + tone[i] + DARK);
            votes[n] = room[i] * pale * pale * light[i];
        }
        double red = 0;
        double blue = 0;
        float[] weights = new float[count];
        for (double width : CAST_WIDTHS) {
            for (int n = 0; n < count; n++) {
                double far = 1
                        + ((reds[n] - red) * (reds[n] - red) + (blues[n] - blue) * (blues[n] - blue)) / (width * width);
                weights[n] = (float) (votes[n] / (far * far));
            }
            red = ToneHistogram.mean(reds, weights);
            blue = ToneHistogram.mean(blues, weights);
        }
        double norm = red * red + blue * blue + 1e-9;
        for (int n = 0; n < count; n++) {
            weights[n] = 1 - SmoothStep.of((reds[n] * red + blues[n] * blue) / norm, HAS_CAST);
        }
        // A strong light tints everything. If some things lack the cast, the common colour is that of wood or brick.
        double strongest = STRONGEST_CAST
                + (STRONGEST_PARTIAL_CAST - STRONGEST_CAST) * SmoothStep.of(ToneHistogram.mean(weights, votes), SPARED);
        double scale = Math.min(1, strongest / Math.hypot(red, blue));
        red *= 1 - (1 - RED_TAKEN) * SmoothStep.of(scale * (red - blue), STRONG_WARMTH);
        return of(scale * red, scale * blue);
    }

    private static ColourCast of(double red, double blue) {
        return new ColourCast((float) red, (float) (-(Luma.RED * red + Luma.BLUE * blue) / Luma.GREEN), (float) blue);
    }

    /** Returns how surely the bright areas have this cast too, from 0 to 1. */
    float sharedBeyond(float[][] rgb, float[] room) {
        float[] luma = new float[room.length];
        float[] view = new float[room.length];
        for (int i = 0; i < room.length; i++) {
            luma[i] = RoundedLuma.of(rgb[0][i], rgb[1][i], rgb[2][i]);
            view[i] = 1 - room[i];
        }
        float[] held = new float[room.length];
        project(rgb[0], rgb[1], rgb[2], luma, held);
        return SmoothStep.of(ToneHistogram.mean(held, view) / (ToneHistogram.mean(luma, view) + DARK), SHARED_CAST);
    }

    double warmth() {
        return red - blue;
    }

    /** Removes a share of the cast from some colours, weighted by {@code room}. Their luma does not change. */
    Raster removed(Raster colours, Raster luma, Raster room, float share) {
        float[] cast = {red, green, blue};

        return Raster.compute(3, 0, List.of(colours, luma, room), rows -> {
            float[] own = rows.in(luma, 0);
            float[] held = rows.workspace(float[].class, () -> new float[own.length]);
            project(rows.in(colours, 0), rows.in(colours, 1), rows.in(colours, 2), own, held);
            limit(own, rows.in(room, 0), share, held);
            for (int c = 0; c < 3; c++) {
                subtract(rows.in(colours, c), cast[c], held, rows.out(c));
            }
        });
    }

    private void project(float[] r, float[] g, float[] b, float[] luma, float[] out) {
        float norm = 1 / (red * red + green * green + blue * blue + 1e-6f);
        float sum = red + green + blue;
        for (int x = 0; x < out.length; x++) {
            out[x] = norm * (red * r[x] + green * g[x] + blue * b[x] - sum * luma[x]);
        }
    }

    private static void limit(float[] luma, float[] room, float share, float[] held) {
        for (int x = 0; x < held.length; x++) {
            held[x] = share * room[x] * Math.min(Math.max(held[x], 0), luma[x] + DARK);
        }
    }

    private static void subtract(float[] channel, float cast, float[] held, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = channel[x] - cast * held[x];
        }
    }
}
