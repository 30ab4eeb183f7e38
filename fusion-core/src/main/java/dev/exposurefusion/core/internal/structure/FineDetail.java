package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.MOST_OVERSHOOT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.YIELD;

import dev.exposurefusion.api.plugin.Raster;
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
        Raster sum = GuidedUpsampling.of(lines(shares, means, contrast, luma), fine.lumas());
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

    /** Clamps by sums of magnitudes: that takes half as long as {@code Math.min} and {@code Math.max}. */
    private static void overshoot(float[] luma, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float under = Math.abs(luma[x]) - Math.abs(luma[x] + MOST_OVERSHOOT);
            float over = Math.abs(luma[x] - 1) - Math.abs(luma[x] - (1 + MOST_OVERSHOOT));
            out[x] = YIELD / 2 * (under - over);
        }
    }
}
