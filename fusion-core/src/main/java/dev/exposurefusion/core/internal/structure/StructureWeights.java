package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.COARSEST_SMOOTHED;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.CONVINCING;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.SMOOTHING;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FAINTEST;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FIDELITY;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the frames' structures in each window. Each frame is amplified to the best frame's contrast, and weighted by the
 * inverse of its variance after that: its noise, plus a distortion that grows fast as its contrast falls short. So clear
 * detail comes from the frames that show it best, and faint detail from all of them.
 *
 * <p>An instance holds one thread's buffers for a row of windows.
 */
final class StructureWeights {
    private final BracketNoise noise;
    private final float[][] tables;

    /** By frame: the variance of its noise, the square of the slope of its tones, its contrast, and what that counts for. */
    private final float[][] noises;

    private final float[][] slopes;
    private final float[][] contrasts;
    private final float[][] counted;
    private final float[] best;
    private final float[] sum;
    private final float[] total;

    private StructureWeights(BracketNoise noise, float[][] tables, int frames, int width) {
        this.noise = noise;
        this.tables = tables;
        noises = new float[frames][width];
        slopes = new float[frames][width];
        contrasts = new float[frames][width];
        counted = new float[frames][width];
        best = new float[width];
        sum = new float[width];
        total = new float[width];
    }

    /**
     * Returns each frame's share, which its structure is to be multiplied by, and then each frame's gain, which raises its contrast to the
     * best. A share divided by its gain is a vote, and the votes sum to 1. All inputs have a channel for each frame.
     *
     * @param means of luma, in each window
     * @param meanSquares the same of its square
     * @param reliabilities what each frame's contrast counts for beside the others'; null if all count alike
     */
    static Raster of(Raster means, Raster meanSquares, @Nullable Raster reliabilities, BracketNoise noise) {
        int frames = means.channels();
        float[][] tables = noise.tables();
        List<Raster> inputs =
                reliabilities == null ? List.of(means, meanSquares) : List.of(means, meanSquares, reliabilities);
        return Raster.compute(2 * frames, 0, inputs, rows -> {
            StructureWeights weights = rows.workspace(
                    StructureWeights.class, () -> new StructureWeights(noise, tables, frames, means.width()));
            weights.findContrasts(rows, means, meanSquares);
            weights.vote(reliabilities == null ? weights.contrasts : weights.counted(rows, reliabilities), rows);
        });
    }

    /** Writes the mean of the squares less the square of the mean. */
    static void variance(float[] meanSquare, float[] mean, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.abs(meanSquare[x] - mean[x] * mean[x]);
        }
    }

    /**
     * A frame's own variance is used where it is well above its noise. Elsewhere it is mostly noise, and is replaced by a
     * least-squares estimate from all the frames, scaled to the slope of this frame's tone curve.
     */
    private void findContrasts(Rows rows, Raster means, Raster meanSquares) {
        Arrays.fill(sum, 0);
        Arrays.fill(total, 0);
        for (int k = 0; k < contrasts.length; k++) {
            variance(rows.in(meanSquares, k), rows.in(means, k), contrasts[k]);
            if (tables.length > 0) {
                NoiseModel.lookUp(rows.in(means, k), tables[k], noises[k], slopes[k]);
                addExcess(contrasts[k], noises[k], slopes[k], sum, total);
            }
        }
        for (int k = 0; k < tables.length; k++) {
            scaled(sum, slopes[k], total, best);
            towardsOwn(best, noises[k], contrasts[k]);
        }
        for (float[] variance : contrasts) {
            root(variance);
        }
    }

    private float[][] counted(Rows rows, Raster reliabilities) {
        Arrays.fill(best, 0);
        for (int k = 0; k < counted.length; k++) {
            RowMath.max(best, rows.in(reliabilities, k), best);
        }
        for (int k = 0; k < counted.length; k++) {
            scaled(contrasts[k], rows.in(reliabilities, k), best, counted[k]);
        }
        return counted;
    }

    private void vote(float[][] counts, Rows rows) {
        int frames = counts.length;
        Arrays.fill(total, 0);
        System.arraycopy(counts[0], 0, best, 0, best.length);
        for (int k = 1; k < frames; k++) {
            RowMath.max(best, counts[k], best);
        }
        for (int k = 0; k < frames; k++) {
            precision(counts[k], best, noises[k], rows.out(k), total);
        }
        if (tables.length > 0 && noise.strength() > 1 && noise.scale() <= COARSEST_SMOOTHED) {
            smooth(rows);
        }
        for (int k = 0; k < frames; k++) {
            RowMath.divide(best, contrasts[k], rows.out(frames + k));
            scaled(rows.out(k), rows.out(frames + k), total, rows.out(k));
        }
    }

    /** Lowers the best contrast by a Wiener filter, against the noise that is left after the vote. */
    private void smooth(Rows rows) {
        Arrays.fill(sum, 0);
        for (int k = 0; k < noises.length; k++) {
            float[] vote = slopes[k];
            RowMath.divide(rows.out(k), total, vote);
            RowMath.multiply(vote, vote, vote);
            RowMath.addProduct(vote, noises[k], sum);
        }
        wiener(sum, SMOOTHING * (noise.strength() - 1) / (noise.strength() * noise.strength()), best);
    }

    private static void wiener(float[] noise, float strength, float[] contrast) {
        for (int x = 0; x < contrast.length; x++) {
            contrast[x] /= 1 + strength * noise[x] / (contrast[x] * contrast[x]);
        }
    }

    private static void addExcess(float[] variance, float[] noise, float[] slope, float[] sum, float[] total) {
        for (int x = 0; x < sum.length; x++) {
            float steep = slope[x];
            float noiseVariance = noise[x];
            float weight = steep / (noiseVariance * noiseVariance);
            sum[x] += weight * Math.abs(variance[x] - noiseVariance);
            total[x] += weight * steep;
        }
    }

    private static void scaled(float[] value, float[] times, float[] over, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = value[x] * times[x] / over[x];
        }
    }

    private static void towardsOwn(float[] common, float[] noise, float[] variance) {
        for (int x = 0; x < variance.length; x++) {
            float own = variance[x];
            float noiseVariance = noise[x];
            float ofCommon = CONVINCING * CONVINCING * noiseVariance * noiseVariance;
            float ofOwn = own * own;
            variance[x] = (ofCommon * common[x] + ofOwn * (own - noiseVariance)) / (ofCommon + ofOwn);
        }
    }

    /** A small deviation is added to every frame, so that frames which show nothing are averaged. */
    private static void root(float[] variance) {
        for (int x = 0; x < variance.length; x++) {
            variance[x] = (float) Math.sqrt(Math.abs(variance[x]) + FAINTEST * FAINTEST);
        }
    }

    /** Writes 1 / (ratio^-6 + FIDELITY * noise / contrast^2), where the ratio is the contrast over the best, and adds it to the total. */
    private static void precision(float[] contrast, float[] best, float[] noise, float[] out, float[] total) {
        for (int x = 0; x < out.length; x++) {
            float square = contrast[x] * contrast[x];
            float most = best[x] * best[x];
            float fourth = square * square / (most * most);
            float precision = fourth * square / (most + FIDELITY * fourth * noise[x]);
            out[x] = precision;
            total[x] += precision;
        }
    }
}
