package dev.exposurefusion.metrics.internal.perceptual;

import static dev.exposurefusion.metrics.MetricsParameters.THRESHOLD;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.api.plugin.Workload;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Leaves out the frames whose mean lightness is above a threshold. */
public final class DropBright extends NamedPart implements Remapper {
    private static final Logger LOG = LoggerFactory.getLogger(DropBright.class);

    /** If no kept frame is this close to the threshold, the next brighter stays, or the result would be too dark. */
    private static final double REACH = 0.1;

    /** The mean is taken over at least this many evenly spaced rows, or all there are. */
    private static final int ROWS = 400;

    /** Lightnesses this close are the same but for rounding. */
    private static final double ROUNDING = 1e-6;

    public DropBright() {
        super("drop-bright", "Leaves out the frames that are brighter than a threshold.", THRESHOLD);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withRemappedFrames(Workload::frames);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        double threshold = context.get(THRESHOLD) + ROUNDING;
        double[] lightness = frames.stream()
                .mapToDouble(frame -> meanLightness(frame, context.engine()))
                .toArray();
        boolean reached = Arrays.stream(lightness).anyMatch(mean -> mean <= threshold && mean >= threshold - REACH);
        double limit = reached
                ? threshold
                : Arrays.stream(lightness)
                        .filter(mean -> mean > threshold)
                        .min()
                        .orElse(threshold);
        List<Frame> kept = new ArrayList<>();
        List<Frame> dropped = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            (lightness[i] <= limit ? kept : dropped).add(frames.get(i));
        }
        if (!dropped.isEmpty()) {
            LOG.info(
                    "perceptual leaves out bright frames, unless you give it threshold=1: {}",
                    dropped.stream().map(Frame::name).distinct().collect(Collectors.joining(", ")));
        }
        return Remapping.of(kept);
    }

    private static double meanLightness(Frame frame, Engine engine) {
        Raster lightness = Lab.lightness(frame.picture());
        Raster mask = frame.mask().orElse(null);
        if (mask == null) {
            return engine.mean(someRows(lightness))[0];
        }
        double[] means = engine.mean(someRows(Raster.stack(List.of(Planes.times(lightness, mask), mask))));
        return means[1] > 0 ? means[0] / means[1] : 0;
    }

    private static Raster someRows(Raster raster) {
        int stride = Math.max(1, raster.height() / ROWS);
        return Filters.pickRows(raster, raster.height() / stride, y -> y * stride + stride / 2);
    }
}
