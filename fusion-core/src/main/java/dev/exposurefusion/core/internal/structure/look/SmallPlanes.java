package dev.exposurefusion.core.internal.structure.look;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Moves small planes between the engine's rasters and arrays, row after row, for work that is not row by row. */
public record SmallPlanes(int width, int height) {
    public float[][] read(Raster raster, Engine engine) {
        float[][] planes = new float[raster.channels()][width * height];
        engine.<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                System.arraycopy(channels[c], 0, planes[c], y * width, width);
            }
        });
        return planes;
    }

    /**
     * Returns a blurred copy, whose deviation is a share of the longer side. It is three running means along each axis, so it takes the
     * same time at any deviation, and spreads nothing further than three times that.
     */
    private float[] blurred(float[] plane, double deviation) {
        int radius = (int) Math.round(deviation * Math.max(width, height));
        float[] result = plane;
        for (int pass = 0; pass < 3; pass++) {
            result = meansTransposed(meansTransposed(result, width, radius), height, radius);
        }
        return result;
    }

    /** Like {@link #blurred}, with a weight for each pixel. Where all weights are 0, so is the mean. */
    float[] localMeans(float[] plane, float[] weights, double deviation) {
        float[] means = new float[plane.length];
        RowMath.multiply(plane, weights, means);
        means = blurred(means, deviation);
        float[] totals = blurred(weights, deviation);
        RowMath.linear(totals, 1, 1e-6f, totals);
        RowMath.divide(means, totals, means);
        return means;
    }

    private static float[] meansTransposed(float[] plane, int length, int radius) {
        int lines = plane.length / length;
        float[] means = new float[plane.length];
        double[] sums = new double[length + 1];
        for (int line = 0; line < lines; line++) {
            for (int i = 0; i < length; i++) {
                sums[i + 1] = sums[i] + plane[line * length + i];
            }
            for (int i = 0; i < length; i++) {
                int from = Math.max(i - radius, 0);
                int to = Math.min(i + radius + 1, length);
                means[i * lines + line] = (float) (sums[to] - sums[from]) / (to - from);
            }
        }
        return means;
    }

    public Raster raster(float[] plane) {
        return Raster.compute(
                width, height, 1, List.of(), rows -> System.arraycopy(plane, rows.y() * width, rows.out(0), 0, width));
    }
}
