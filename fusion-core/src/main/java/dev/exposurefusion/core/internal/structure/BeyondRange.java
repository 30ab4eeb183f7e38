package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What float frames hold below black or above white. It is kept where all frames agree on it, as in a lamp. */
final class BeyondRange {

    private BeyondRange() {}

    /** Returns the amount by which all the unmasked frames exceed white, or fall below black. */
    static Raster common(List<Raster> pictures, List<Raster> weights) {
        List<Raster> inputs = Stream.concat(pictures.stream(), weights.stream()).toList();
        return Raster.compute(pictures.get(0).channels(), 0, inputs, rows -> {
            for (int c = 0; c < pictures.get(0).channels(); c++) {
                float[] out = rows.out(c);
                float[] least = rows.scratch(0, out.length);
                Arrays.fill(least, Float.POSITIVE_INFINITY);
                Arrays.fill(out, Float.NEGATIVE_INFINITY);
                for (int i = 0; i < pictures.size(); i++) {
                    float[] row = rows.in(pictures.get(i), c);
                    float[] weight = weights.isEmpty() ? null : rows.in(weights.get(i), 0);
                    for (int x = 0; x < out.length; x++) {
                        if (weight == null || weight[x] > 0.5f) {
                            least[x] = Math.min(least[x], row[x]);
                            out[x] = Math.max(out[x], row[x]);
                        }
                    }
                }
                for (int x = 0; x < out.length; x++) {
                    out[x] = Math.max(least[x] - 1, 0) + Math.min(out[x], 0);
                }
            }
        });
    }
}
