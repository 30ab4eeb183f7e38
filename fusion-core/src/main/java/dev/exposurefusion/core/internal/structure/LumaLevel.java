package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.StructureTuning.PRESENT;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The bracket's luma at one size.
 *
 * @param lumas one for each frame
 * @param weights each frame's mask and metrics over the greatest; empty if all frames weigh the same
 * @param noise what the frames have at this size
 */
record LumaLevel(List<Raster> lumas, List<Raster> weights, BracketNoise noise) {
    /** Returns the weights as the channels of one raster, or null if there are none. */
    @Nullable
    Raster stackedWeights() {
        return weights.isEmpty() ? null : Raster.stack(weights);
    }

    /** Returns the frames' mean, which rises with the scene's light. Their holes are filled, so it does not step where one ends. */
    Raster mean() {
        return Raster.compute(1, 0, lumas, rows -> {
            float[] out = rows.out(0);
            float[] sum = rows.in(lumas.get(0), 0);
            for (int k = 1; k < lumas.size(); k++) {
                RowMath.add(sum, rows.in(lumas.get(k), 0), out);
                sum = out;
            }
            RowMath.linear(sum, 1f / lumas.size(), 0, out);
        });
    }

    /** Returns the lumas, each replaced by the weighted mean of all where it has no weight, so that masked pixels have no effect. */
    List<Raster> present() {
        if (weights.isEmpty()) {
            return lumas;
        }
        Raster others = WeightedSum.of(lumas, Filters.normalise(weights));
        return IntStream.range(0, lumas.size())
                .mapToObj(k -> Planes.plus(
                        others,
                        Planes.times(
                                Planes.linearClipped(weights.get(k), 1 / PRESENT, 0),
                                Planes.minus(lumas.get(k), others))))
                .toList();
    }

    Raster shape() {
        return lumas.get(0);
    }
}
