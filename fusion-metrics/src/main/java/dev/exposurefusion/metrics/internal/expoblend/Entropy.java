package dev.exposurefusion.metrics.internal.expoblend;

import static dev.exposurefusion.metrics.MetricsParameters.BETA;
import static dev.exposurefusion.metrics.MetricsParameters.RADIUS;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A softmax, across the frames, of each one's share of the local entropy. One frame alone gives its entropy in bits. */
public final class Entropy extends NamedPart implements WeightMetric {

    /** Weights stop here, far below the floor, so that products of them stay normal numbers. */
    private static final float LEAST_EXPONENT = -40;

    public Entropy() {
        super("entropy", "Favours the frames that hold most information round each pixel.", BETA, RADIUS);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withWorkingBytes(
                job -> new EntropyGrid(job.width(), job.height(), job.get(RADIUS)).workingBytes(job));
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        EntropyGrid grid = new EntropyGrid(frame.luma().width(), frame.luma().height(), context.get(RADIUS));
        return grid.enlarge(grid.entropy(frame.luma(), context.engine()), 0);
    }

    @Override
    public List<Raster> measureAll(List<Frame> frames, Context context) {
        Raster shape = frames.get(0).luma();
        EntropyGrid grid = new EntropyGrid(shape.width(), shape.height(), context.get(RADIUS));
        List<Raster> entropies = frames.stream()
                .map(frame -> grid.entropy(frame.luma(), context.engine()))
                .toList();
        Raster weights = softmax(entropies, context.get(BETA).floatValue());
        return IntStream.range(0, frames.size())
                .mapToObj(i -> grid.enlarge(weights, i))
                .toList();
    }

    /** Returns a channel for each frame. The greatest share is taken off first, so that no beta overflows. */
    private static Raster softmax(List<Raster> entropies, float beta) {
        int width = entropies.get(0).width();
        return Raster.compute(entropies.size(), 0, entropies, rows -> {
            float[][] work = rows.workspace(float[][].class, () -> new float[3][width]);
            float[] total = work[0];
            float[] greatest = work[1];
            float[] sum = work[2];
            Arrays.fill(total, 1e-12f);
            Arrays.fill(greatest, 0);
            Arrays.fill(sum, 0);
            for (Raster entropy : entropies) {
                RowMath.add(total, rows.in(entropy, 0), total);
                RowMath.max(greatest, rows.in(entropy, 0), greatest);
            }
            for (int i = 0; i < entropies.size(); i++) {
                float[] out = rows.out(i);
                RowMath.subtract(rows.in(entropies.get(i), 0), greatest, out);
                RowMath.divide(out, total, out);
                RowMath.linear(out, beta, 0, out);
                RowMath.clamp(out, LEAST_EXPONENT, 0, out);
                RowMath.exp(out, out);
                RowMath.add(sum, out, sum);
            }
            for (int i = 0; i < entropies.size(); i++) {
                RowMath.divide(rows.out(i), sum, rows.out(i));
            }
        });
    }
}
