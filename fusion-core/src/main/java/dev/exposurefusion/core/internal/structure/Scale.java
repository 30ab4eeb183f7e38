package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The bracket's luma at one size.
 *
 * @param lumas one for each frame
 * @param weights each frame's mask and metrics over the greatest; empty if all frames weigh the same
 * @param noise what the frames have at this size
 */
record Scale(List<Raster> lumas, List<Raster> weights, Noise noise) {
    Scale halved(UnaryOperator<Raster> halve) {
        return new Scale(
                lumas.stream().map(halve).toList(), weights.stream().map(halve).toList(), noise.halved());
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

    Raster shape() {
        return lumas.get(0);
    }
}
