package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;

/** The weighted mean of each pixel (Ben Salem, Section 3.2). */
public final class NaiveBlender extends NamedPart implements Blender {
    public NaiveBlender() {
        super("naive", "The weighted mean of each pixel; shows seams where the weights change.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withWorkingBytes(job -> 0);
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        return WeightedSum.of(frames.stream().map(Frame::samples).toList(), weights);
    }
}
