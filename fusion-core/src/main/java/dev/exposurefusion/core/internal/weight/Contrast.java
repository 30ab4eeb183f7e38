package dev.exposurefusion.core.internal.weight;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Filters;
import java.util.List;

/** The magnitude of the Laplacian of luma (Hessel and Morel, Equation 1). */
public final class Contrast extends NamedPart implements WeightMetric {
    public Contrast() {
        super("contrast", "Favours edges and texture.");
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster luma = frame.luma();
        return Raster.compute(1, 1, List.of(luma), rows -> {
            float[] centre = rows.in(luma, 0);
            float[] left = rows.scratch(0, centre.length);
            float[] right = rows.scratch(1, centre.length);
            Filters.shift(centre, -1, left);
            Filters.shift(centre, 1, right);
            laplacian(centre, left, right, rows.in(luma, 0, rows.y() - 1), rows.in(luma, 0, rows.y() + 1), rows.out(0));
        });
    }

    private static void laplacian(
            float[] centre, float[] left, float[] right, float[] above, float[] below, float[] out) {
        // Summed in pairs, so that a flat patch gives exactly 0.
        for (int x = 0; x < out.length; x++) {
            out[x] = Math.abs((left[x] + right[x]) + (above[x] + below[x]) - 4 * centre[x]);
        }
    }
}
