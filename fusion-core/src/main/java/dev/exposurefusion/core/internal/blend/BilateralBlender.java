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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The weighted mean under weights smoothed along each frame's own edges (Ben Salem, Section 3.4). */
public final class BilateralBlender implements Blender {
    private static final Parameter<Double> RANGE =
            Parameter.number("range", 0.1, 0.01, 10, "The step in luma that the smoothing does not cross.");

    @Override
    public String name() {
        return "bilateral";
    }

    @Override
    public String description() {
        return "Smooths the weights, but not across each frame's edges.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(GaussianBlender.SIGMA, RANGE);
    }

    @Override
    public long workingBytes(Workload job) {
        return job.frames() * new BilateralGrid(job.get(GaussianBlender.SIGMA), job.get(RANGE)).workingBytes(job);
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        BilateralGrid grid = new BilateralGrid(context.get(GaussianBlender.SIGMA), context.get(RANGE));
        List<Raster> smoothed = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            Raster weight = weights.get(i);
            Raster guide = frames.get(i).luma();
            List<Raster> channels = IntStream.range(0, weight.channels())
                    .mapToObj(c -> grid.smooth(weight.channel(c), guide))
                    .toList();
            smoothed.add(channels.size() == 1 ? channels.get(0) : Raster.stack(channels));
        }
        return WeightedSum.of(frames.stream().map(Frame::samples).toList(), Filters.normalise(smoothed));
    }
}
