package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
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

    Raster shape() {
        return lumas.get(0);
    }
}
