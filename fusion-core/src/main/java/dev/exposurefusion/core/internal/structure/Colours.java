package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.Tuning.CLIPPED_CHANNEL;
import static dev.exposurefusion.core.internal.structure.Tuning.DARK;
import static dev.exposurefusion.core.internal.structure.Tuning.FOLLOWING;
import static dev.exposurefusion.core.internal.structure.Tuning.OVERSHOOT;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.tone.ExtremeChannels;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result's colour. Each pixel takes it from the frames that hold it best, which are bright but have no channel
 * clipped, so a lamp keeps its colour however small it is.
 *
 * @param mix the frames' weighted mean, of which only the colour counts
 * @param luma the mix's luma
 * @param brightest the mix's brightest channel
 */
record Colours(Raster mix, Raster luma, Raster brightest) {

    static Colours of(List<Raster> pictures, Scale scale) {
        Raster sum = null;
        for (int k = 0; k < pictures.size(); k++) {
            sum = plusFrame(
                    sum,
                    pictures.get(k),
                    scale.lumas().get(k),
                    scale.weights().isEmpty() ? null : scale.weights().get(k),
                    scale.noise().cleanness(k));
        }
        Raster total = Objects.requireNonNull(sum);
        Raster mix = Raster.compute(3, 0, List.of(total), rows -> {
            for (int c = 0; c < 3; c++) {
                RowMath.divide(rows.in(total, c), rows.in(total, 3), rows.out(c));
            }
        });
        return of(mix);
    }

    static Colours of(Raster mix) {
        return new Colours(
                mix,
                mix.luma(),
                Raster.compute(1, 0, List.of(mix), rows -> ExtremeChannels.brightest(rows, mix, rows.out(0))));
    }

    /** Returns how far the darkest channel lies under the brightest, as a share of that. */
    Raster saturation() {
        return Raster.compute(1, 0, List.of(mix, brightest), rows -> {
            ExtremeChannels.darkest(rows, mix, rows.out(0));
            saturation(rows.in(brightest, 0), rows.out(0));
        });
    }

    /** Returns the greatest luma at which each colour keeps its saturation: all if it is pure, this share if pale. */
    Raster ceiling(float keptOfPale) {
        return Raster.compute(1, 0, List.of(mix, luma, brightest), rows -> {
            ExtremeChannels.darkest(rows, mix, rows.out(0));
            ceiling(rows.in(brightest, 0), rows.in(luma, 0), keptOfPale, rows.out(0));
        });
    }

    /** Gives these colours to a luma from 0 to 1. A channel may leave that range. */
    Raster paint(Raster wanted, float saturation) {
        return Raster.compute(3, 0, List.of(wanted, mix, luma, brightest), rows -> {
            float[] y = rows.in(wanted, 0);
            float[] own = rows.in(luma, 0);
            float[] gain = rows.workspace(float[].class, () -> new float[y.length]);
            following(y, own, gain);
            fit(y, own, rows.in(brightest, 0), saturation, gain);
            for (int c = 0; c < 3; c++) {
                addChroma(y, gain, rows.in(mix, c), own, rows.out(c));
            }
        });
    }

    /** A link for each frame, so that its rows are used while they are in the cache. The last channel is the weight. */
    private static Raster plusFrame(
            @Nullable Raster sum, Raster picture, Raster luma, @Nullable Raster given, float cleanness) {
        return Raster.compute(
                4,
                0,
                Stream.of(sum, picture, luma, given).filter(Objects::nonNull).toList(),
                rows -> {
                    float[] weight = rows.out(3);
                    ExtremeChannels.brightest(rows, picture, weight);
                    weigh(rows.in(luma, 0), cleanness, weight);
                    if (given != null) {
                        RowMath.multiply(weight, rows.in(given, 0), weight);
                    }
                    for (int c = 0; c < 3; c++) {
                        if (sum == null) {
                            RowMath.multiply(weight, rows.in(picture, c), rows.out(c));
                        } else {
                            addProduct(rows.in(sum, c), weight, rows.in(picture, c), rows.out(c));
                        }
                    }
                    if (sum != null) {
                        RowMath.add(weight, rows.in(sum, 3), weight);
                    }
                });
    }

    /**
     * Turns each brightest channel into a weight. Luma says how bright a pixel is, for weights that followed one channel
     * would favour its noise. Where every frame is clipped, the darkest has most colour left.
     */
    private static void weigh(float[] luma, float cleanness, float[] brightest) {
        for (int x = 0; x < brightest.length; x++) {
            float room = CLIPPED_CHANNEL - brightest[x];
            float product = (room + Math.abs(room)) * (luma[x] + DARK);
            brightest[x] = cleanness * (product * product * (luma[x] + DARK) + 1e-7f * (1.01f - luma[x]));
        }
    }

    private static void ceiling(float[] brightest, float[] luma, float keptOfPale, float[] darkest) {
        for (int x = 0; x < darkest.length; x++) {
            float scale = 1 / (brightest[x] + DARK);
            float saturation = (brightest[x] - darkest[x]) * scale;
            float purity = 1.07f * saturation * saturation;
            float kept = keptOfPale + (1 - keptOfPale) * purity * purity * (3 - 2 * purity);
            darkest[x] = 1 - kept * (brightest[x] - luma[x]) * scale;
        }
    }

    private static void saturation(float[] brightest, float[] darkest) {
        for (int x = 0; x < darkest.length; x++) {
            darkest[x] = (brightest[x] - darkest[x]) / (brightest[x] + DARK);
        }
    }

    private static void following(float[] wanted, float[] own, float[] gain) {
        for (int x = 0; x < gain.length; x++) {
            gain[x] = 1 + FOLLOWING * (wanted[x] - own[x]) / (own[x] + DARK);
        }
    }

    private static void fit(float[] wanted, float[] own, float[] brightest, float saturation, float[] gain) {
        for (int x = 0; x < gain.length; x++) {
            float most = OVERSHOOT * (1.0001f - wanted[x]) / (Math.abs(brightest[x] - own[x]) + 1e-5f);
            gain[x] = saturation * Math.min(gain[x], most);
        }
    }

    private static void addChroma(float[] wanted, float[] gain, float[] channel, float[] own, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = wanted[x] + gain[x] * (channel[x] - own[x]);
        }
    }

    private static void addProduct(float[] sum, float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = sum[x] + a[x] * b[x];
        }
    }
}
