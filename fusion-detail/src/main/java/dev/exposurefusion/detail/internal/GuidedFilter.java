package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** The weighted guided image filter: in each window, a line from the guide to the input, flatter away from edges. */
final class GuidedFilter {
    /** The variance of a flat window: a thousandth of the range, squared. */
    private static final double FLAT = 1e-6;

    private final int radius;
    private final double lambda;

    GuidedFilter(int radius, double lambda) {
        this.radius = radius;
        this.lambda = lambda;
    }

    /** Returns the lines' slopes, one for each channel of the input, and then their intercepts. */
    Raster fit(Raster guide, Raster input, Engine engine) {
        Raster guideMeans = Filters.box(withProducts(guide, guide), radius);
        Raster variance = Raster.compute(1, 0, List.of(guideMeans), rows -> {
            float[] mean = rows.in(guideMeans, 0);
            float[] out = rows.out(0);
            RowMath.multiply(mean, mean, out);
            RowMath.subtract(rows.in(guideMeans, 1), out, out);
            RowMath.clamp(out, 0, Float.MAX_VALUE, out);
        });
        double typical = engine.mean(variance)[0] + FLAT;
        Raster inputMeans = Filters.box(withProducts(input, guide), radius);
        int channels = input.channels();
        return Filters.box(
                Raster.compute(2 * channels, 0, List.of(guideMeans, variance, inputMeans), rows -> {
                    float[] guideMean = rows.in(guideMeans, 0);
                    float[] spread = rows.in(variance, 0);
                    for (int c = 0; c < channels; c++) {
                        float[] mean = rows.in(inputMeans, c);
                        float[] product = rows.in(inputMeans, channels + c);
                        float[] slope = rows.out(c);
                        float[] intercept = rows.out(channels + c);
                        for (int x = 0; x < slope.length; x++) {
                            double edge = (spread[x] + FLAT) / typical;
                            slope[x] = (float) ((product[x] - guideMean[x] * mean[x]) / (spread[x] + lambda / edge));
                            intercept[x] = mean[x] - slope[x] * guideMean[x];
                        }
                    }
                }),
                radius);
    }

    /** Returns the raster's channels, and then each of them times the guide. */
    private static Raster withProducts(Raster raster, Raster guide) {
        return Raster.stack(List.of(raster, Planes.times(raster, guide)));
    }
}
