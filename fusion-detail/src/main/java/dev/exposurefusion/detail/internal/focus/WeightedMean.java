package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** A weighted mean of rasters, which is added to in place. */
final class WeightedMean {

    private final int width;

    /** By row and channel; the last channel is the sum of the weights. */
    private final float[][][] sums;

    WeightedMean(Raster shape) {
        width = shape.width();
        sums = new float[shape.height()][shape.channels() + 1][width];
    }

    /** Weights are above 0. */
    void add(Raster samples, Raster weight, Engine engine) {

        engine.scan(Raster.stack(List.of(samples, weight)), () -> (y, channels) -> {
            int last = channels.length - 1;
            for (int c = 0; c < last; c++) {
                RowMath.addProduct(channels[c], channels[last], sums[y][c]);
            }
            RowMath.add(sums[y][last], channels[last], sums[y][last]);
        });
    }

    Raster mean() {
        int last = sums[0].length - 1;
        return Raster.compute(width, sums.length, last, List.of(), rows -> {
            for (int c = 0; c < last; c++) {
                RowMath.divide(sums[rows.y()][c], sums[rows.y()][last], rows.out(c));
            }
        });
    }
}
