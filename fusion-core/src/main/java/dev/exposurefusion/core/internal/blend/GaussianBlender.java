package dev.exposurefusion.core.internal.blend;

import static dev.exposurefusion.core.MertensParameters.SIGMA;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;

/** The weighted mean under blurred weights (Ben Salem, Section 3.3). */
public final class GaussianBlender extends NamedPart implements Blender {

    public GaussianBlender() {
        super("gaussian", "Blurs the weights first; trades seams for halos.", SIGMA);
    }

    @Override
    public Needs needs() {
        // Each frame holds its weight for the blur's height, and three channels for half of it.
        return Needs.STANDARD.withWorkingBytes(job -> {
            int reach = (int) Math.ceil(3 * job.get(SIGMA));
            return job.rows(2 * reach + 1, job.frames()) + job.rows(reach + 1, 3.0 * job.frames());
        });
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        List<Raster> blurred = weights.stream()
                .map(weight -> Filters.gaussian(weight, context.get(SIGMA)))
                .toList();
        return WeightedSum.of(frames.stream().map(Frame::samples).toList(), blurred);
    }
}
