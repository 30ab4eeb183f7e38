package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.KEPT_AT_EDGES;
import static dev.exposurefusion.core.internal.structure.StructureTuning.MOST_OVERSHOOT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.STRONG_EDGE;
import static dev.exposurefusion.core.internal.structure.StructureTuning.YIELD;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.GuidedUpsampling;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The luma's detail between one size and a smaller: each frame's, times its share from {@link StructureWeights}. Near each coarse pixel the result is
 * {@code coarse result + sum of share * (frame - coarse frame)}.
 *
 * @param factor what the sides are divided by
 */
record FineDetail(LumaLevel fine, LumaLevel coarse, int factor) {

    /** Adds this to the smaller luma. Where the sum leaves the range, its surroundings are shifted back, which keeps the texture. */
    Raster addTo(Raster luma, float contrast) {
        // The window is no wider than the shrinking makes it, or a strong edge would suppress the texture beside it.
        Raster means = Raster.stack(coarse.lumas());
        Raster shares = StructureWeights.of(
                means, BlockFilters.meanSquares(fine.lumas(), factor), coarse.stackedWeights(), fine.noise());
        Raster sum = GuidedUpsampling.of(
                lines(compressed(shares, means, luma, contrast), means, contrast, luma), fine.lumas());
        Raster overshoot = BlockFilters.shrunk(Planes.map(sum, FineDetail::overshoot), factor);
        return GuidedUpsampling.added(factor == 2 ? Filters.blur(overshoot, 6, 4, 1) : overshoot, sum);
    }

    /** Returns the linear models, for {@link GuidedUpsampling}, of the weighted structure plus {@code mean}, or plus 0 if that is null. */
    static Raster lines(Raster shares, Raster means, float contrast, @Nullable Raster mean) {
        int frames = means.channels();
        return Raster.compute(
                frames + 1, 0, mean == null ? List.of(shares, means) : List.of(shares, means, mean), rows -> {
                    float[] offset = rows.out(frames);
                    Arrays.fill(offset, 0);
                    for (int k = 0; k < frames; k++) {
                        RowMath.linear(rows.in(shares, k), contrast, 0, rows.out(k));
                        RowMath.addProduct(rows.out(k), rows.in(means, k), offset);
                    }
                    RowMath.linear(offset, -1, 0, offset);
                    if (mean != null) {
                        RowMath.add(offset, rows.in(mean, 0), offset);
                    }
                });
    }

    /** Lowers the shares at a strong edge as far as the luma has lowered the edge. Detail at full strength would leave a rim on each side. */
    private static Raster compressed(Raster shares, Raster means, Raster luma, float contrast) {
        int frames = means.channels();
        List<Raster.Input> inputs =
                List.of(Raster.Input.around(shares, 0), Raster.Input.around(means, 1), Raster.Input.around(luma, 1));
        return Raster.compute(luma.width(), luma.height(), frames, inputs, rows -> {
            float[][] work = rows.workspace(float[][].class, () -> new float[4][luma.width()]);
            Arrays.fill(work[2], 0);
            Arrays.fill(work[3], 0);
            for (int k = 0; k < frames; k++) {
                gradient(rows, means, k, work[0], work[1]);
                RowMath.addProduct(rows.in(shares, k), work[0], work[2]);
                RowMath.addProduct(rows.in(shares, k), work[1], work[3]);
            }
            gradient(rows, luma, 0, work[0], work[1]);
            ratio(work[0], work[1], work[2], work[3], contrast * contrast);
            RowMath.clamp(work[0], KEPT_AT_EDGES, 1, work[0]);
            for (int k = 0; k < frames; k++) {
                RowMath.multiply(rows.in(shares, k), work[0], rows.out(k));
            }
        });
    }

    private static void gradient(Rows rows, Raster plane, int channel, float[] across, float[] down) {
        Filters.shift(rows.in(plane, channel), 1, across);
        Filters.shift(rows.in(plane, channel), -1, down);
        RowMath.subtract(across, down, across);
        RowMath.subtract(rows.in(plane, channel, rows.y() + 1), rows.in(plane, channel, rows.y() - 1), down);
    }

    /** Replaces the first array by the length of the first gradient over that of the second. */
    private static void ratio(float[] across, float[] down, float[] wantedAcross, float[] wantedDown, float gain) {
        for (int x = 0; x < across.length; x++) {
            float wanted = gain * (wantedAcross[x] * wantedAcross[x] + wantedDown[x] * wantedDown[x]);
            float own = across[x] * across[x] + down[x] * down[x];
            across[x] = (float) Math.sqrt((own + STRONG_EDGE) / (wanted + Float.MIN_NORMAL));
        }
    }

    /** Clamps by sums of magnitudes: that takes half as long as {@code Math.min} and {@code Math.max}. */
    private static void overshoot(float[] luma, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float under = Math.abs(luma[x]) - Math.abs(luma[x] + MOST_OVERSHOOT);
            float over = Math.abs(luma[x] - 1) - Math.abs(luma[x] - (1 + MOST_OVERSHOOT));
            out[x] = YIELD / 2 * (under - over);
        }
    }
}
