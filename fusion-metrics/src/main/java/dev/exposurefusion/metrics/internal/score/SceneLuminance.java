package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.filter.RowBands;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A radiance map's luminance as TMQI wants it: spread from 0 to 2^32. */
public final class SceneLuminance {

    private SceneLuminance() {}

    public static GreyPlane of(Image radiance, Engine engine) {
        double brightest = range(GreyPlane.luminance(radiance, sample -> repair(sample, 0)), engine)
                .getMax();
        GreyPlane plane = GreyPlane.luminance(radiance, sample -> repair(sample, brightest));
        DoubleSummaryStatistics range = range(plane, engine);
        double least = range.getMin();
        double exact = range.getMax() > least ? 0xFFFFFFFFL / (range.getMax() - least) : 0;
        // The authors round the gain, which would make it 0 for very large units.
        double gain = exact < 1 ? exact : Math.rint(exact);
        return new GreyPlane(plane.width(), plane.height(), (x, y, count, out, offset, scratch) -> {
            plane.source().read(x, y, count, out, offset, scratch);
            for (int i = offset; i < offset + count; i++) {
                out[i] = (out[i] - least) * gain;
            }
        });
    }

    private static double repair(double sample, double forInfinity) {
        return sample == Double.POSITIVE_INFINITY ? forInfinity : sample > 0 ? sample : 0;
    }

    private static DoubleSummaryStatistics range(GreyPlane plane, Engine engine) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        RowBands.run(plane.height(), 32, engine, (from, to) -> {
            DoubleSummaryStatistics own = new DoubleSummaryStatistics();
            double[] row = new double[plane.width()];
            float[] scratch = new float[row.length];
            for (int y = from; y < to; y++) {
                plane.read(0, y, row, scratch);
                Arrays.stream(row).forEach(own);
            }
            synchronized (range) {
                range.combine(own);
            }
        });
        return range;
    }
}
