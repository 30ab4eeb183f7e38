package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.CLIPPED_CHANNEL;
import static dev.exposurefusion.core.internal.structure.StructureTuning.DARK;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FOLLOWING;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FOLLOWING_OF_LIGHT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.LIGHTEST_COLOUR;
import static dev.exposurefusion.core.internal.structure.StructureTuning.OVERSHOOT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.VIVID_COLOUR;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.structure.look.ExtremeChannels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The result's colour. Each pixel takes it from the frames that hold it best, which are bright but have no channel
 * clipped, so a lamp keeps its colour however small it is.
 *
 * @param mix the frames' weighted mean, of which only the colour counts
 * @param levels the mix's luma, its brightest channel and its darkest
 */
record Colours(Raster mix, Raster levels) {
    static final int LUMA = 0;
    static final int BRIGHTEST = 1;
    private static final int DARKEST = 2;

    static Colours of(List<Raster> pictures, LumaLevel scale) {
        List<Raster> inputs = new ArrayList<>();
        float[] cleanness = new float[pictures.size()];
        for (int k = 0; k < cleanness.length; k++) {
            inputs.addAll(List.of(pictures.get(k), scale.lumas().get(k)));
            cleanness[k] = scale.noise().cleanness(k);
        }
        inputs.addAll(scale.weights());
        return of(Raster.compute(3, 0, inputs, rows -> {
            float[][] buffers = rows.workspace(
                    float[][].class, () -> new float[2][scale.shape().width()]);
            float[] weight = buffers[0];
            float[] total = buffers[1];
            for (int c = 0; c < 4; c++) {
                Arrays.fill(c < 3 ? rows.out(c) : total, 0);
            }
            for (int k = 0; k < cleanness.length; k++) {
                Raster picture = pictures.get(k);
                ExtremeChannels.brightest(rows, picture, weight);
                weigh(rows.in(scale.lumas().get(k), 0), cleanness[k], weight);
                if (!scale.weights().isEmpty()) {
                    RowMath.multiply(weight, rows.in(scale.weights().get(k), 0), weight);
                }
                RowMath.add(total, weight, total);
                add(
                        weight,
                        rows.in(picture, 0),
                        rows.in(picture, 1),
                        rows.in(picture, 2),
                        rows.out(0),
                        rows.out(1),
                        rows.out(2));
            }
            divide(total, rows.out(0), rows.out(1), rows.out(2));
        }));
    }

    static Colours of(Raster mix) {
        return new Colours(mix, Raster.compute(3, 0, List.of(mix), rows -> {
            Luma.ofRow(rows.in(mix, 0), rows.in(mix, 1), rows.in(mix, 2), rows.out(LUMA));
            ExtremeChannels.brightest(rows, mix, rows.out(BRIGHTEST));
            ExtremeChannels.darkest(rows, mix, rows.out(DARKEST));
        }));
    }

    Raster luma() {
        return levels.channel(LUMA);
    }

    /** Returns how far the darkest channel lies under the brightest, as a share of that. */
    Raster saturation() {
        Raster brightest = levels.channel(BRIGHTEST);
        return Planes.over(Planes.minus(brightest, levels.channel(DARKEST)), Planes.linear(brightest, 1, DARK));
    }

    /** Returns the greatest luma at which a pure colour keeps all of its saturation, and a pale colour this share of it. */
    Raster ceiling(float keptOfPale) {
        return Raster.compute(1, 0, List.of(levels), rows -> ceiling(rows, keptOfPale, rows.out(0)));
    }

    /** Gives these colours to a luma, within range. */
    Raster colourise(Raster wanted, float saturation) {
        return Raster.compute(3, 0, List.of(wanted, mix, levels), rows -> {
            float[][] buffers = rows.workspace(float[][].class, () -> new float[2][mix.width()]);
            float[] luma = buffers[0];
            float[] gain = buffers[1];
            // Vivid things that were lifted, or too small for the solver to see, are dimmed here to keep their colour.
            ceiling(rows, 0, luma);
            limit(rows.in(wanted, 0), luma);
            gain(luma, rows.in(levels, LUMA), rows.in(levels, BRIGHTEST), saturation, gain);
            rows.workspace(Gamut.class, () -> new Gamut(luma.length))
                    .colourise(luma, gain, mix, rows.in(levels, LUMA), rows);
        });
    }

    private void ceiling(Rows rows, float keptOfPale, float[] out) {
        ceiling(rows.in(levels, BRIGHTEST), rows.in(levels, DARKEST), rows.in(levels, LUMA), keptOfPale, out);
    }

    /**
     * Turns each brightest channel into a weight. Brightness is measured by luma, since weights that followed one channel
     * would favour its noise. Where every frame is clipped, the darkest has most colour left.
     */
    private static void weigh(float[] luma, float cleanness, float[] brightest) {
        for (int x = 0; x < brightest.length; x++) {
            float headroom = CLIPPED_CHANNEL - brightest[x];
            float product = (headroom + Math.abs(headroom)) * (luma[x] + DARK);
            brightest[x] = cleanness * (product * product * (luma[x] + DARK) + 1e-7f * (1.01f - luma[x]));
        }
    }

    private static void add(float[] weight, float[] r, float[] g, float[] b, float[] red, float[] green, float[] blue) {
        for (int x = 0; x < weight.length; x++) {
            float own = weight[x];
            red[x] += own * r[x];
            green[x] += own * g[x];
            blue[x] += own * b[x];
        }
    }

    private static void divide(float[] total, float[] red, float[] green, float[] blue) {
        for (int x = 0; x < total.length; x++) {
            float scale = 1 / total[x];
            red[x] *= scale;
            green[x] *= scale;
            blue[x] *= scale;
        }
    }

    private static void ceiling(float[] brightest, float[] darkest, float[] luma, float keptOfPale, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float scale = 1 / (brightest[x] + DARK);
            float saturation = (brightest[x] - darkest[x]) * scale;
            float purity = 1.07f * saturation * saturation;
            float kept = keptOfPale + (1 - keptOfPale) * purity * purity * (3 - 2 * purity);
            out[x] = 1 - kept * (brightest[x] - luma[x]) * scale;
        }
    }

    /** Replaces each ceiling by the wanted luma, clamped between black and that ceiling. */
    private static void limit(float[] wanted, float[] ceiling) {
        for (int x = 0; x < ceiling.length; x++) {
            ceiling[x] = 0.5f * (Math.abs(wanted[x]) - Math.abs(wanted[x] - ceiling[x]) + ceiling[x]);
        }
    }

    /** Chroma follows the luma, as far as it fits under white. */
    private static void gain(float[] wanted, float[] own, float[] brightest, float saturation, float[] out) {
        for (int x = 0; x < out.length; x++) {
            // A vivid colour has no room for more chroma, and would glare.
            float paleness = 1 - (brightest[x] - own[x]) / (VIVID_COLOUR * own[x] + DARK);
            float rise = wanted[x] - own[x];
            out[x] = FOLLOWING_OF_LIGHT / 2 * wanted[x] * (rise + Math.abs(rise)) * (paleness + Math.abs(paleness));
        }
        for (int x = 0; x < out.length; x++) {
            float rise = (wanted[x] - own[x]) / (own[x] + DARK);
            float spare =
                    (LIGHTEST_COLOUR - wanted[x]) / (Math.abs(brightest[x] - own[x]) + 1e-5f) - (1 + FOLLOWING * rise);
            out[x] = 1 + FOLLOWING * rise + Math.min(out[x] * rise, 0.5f * (spare + Math.abs(spare)));
        }
        // As one loop, this is too long for HotSpot to vectorise.
        for (int x = 0; x < out.length; x++) {
            float most = OVERSHOOT * (1.0001f - wanted[x]) / (Math.abs(brightest[x] - own[x]) + 1e-5f);
            out[x] = saturation * Math.min(out[x], most);
        }
    }
}
