package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;

/** A sample blender: tones by smooth weights, and detail by the weights as they are. */
public final class TwoBands implements Blender {
    @Override
    public String name() {
        return "two-bands";
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        List<Raster> samples = frames.stream().map(Frame::samples).toList();
        List<Raster> tones = blurred(samples, 2);
        Raster detail = WeightedSum.ofDifferences(samples, tones, weights);
        return Planes.plus(WeightedSum.of(tones, blurred(weights, 12)), detail);
    }

    private static List<Raster> blurred(List<Raster> rasters, double sigma) {
        return rasters.stream().map(raster -> Filters.gaussian(raster, sigma)).toList();
    }
}
