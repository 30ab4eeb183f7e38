package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;

/** The weighted mean under blurred weights (Ben Salem, Section 3.3). */
public final class GaussianBlender implements Blender {
    static final Parameter<Double> SIGMA =
            Parameter.number("sigma", 5, 0.1, 200, "How far the weights are smoothed, in pixels.");

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "Blurs the weights first; trades seams for halos.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SIGMA);
    }

    /** Each weight is held across the blur, and three channels wait for its lower half. */
    @Override
    public long workingBytes(Workload job) {
        int reach = (int) Math.ceil(3 * job.get(SIGMA));
        return job.rows(2 * reach + 1, job.frames()) + job.rows(reach + 1, 3.0 * job.frames());
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        List<Raster> blurred = weights.stream()
                .map(weight -> Filters.gaussian(weight, context.get(SIGMA)))
                .toList();
        return WeightedSum.of(frames.stream().map(Frame::samples).toList(), blurred);
    }
}
