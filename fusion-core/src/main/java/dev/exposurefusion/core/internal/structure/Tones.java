package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.StructureParameters.STEADY;
import static dev.exposurefusion.core.internal.structure.Tuning.WEIGHT_FLOOR;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.internal.blend.PyramidBlender;
import dev.exposurefusion.core.internal.job.Weights;
import dev.exposurefusion.core.internal.weight.Contrast;
import dev.exposurefusion.core.internal.weight.Exposure;
import dev.exposurefusion.core.internal.weight.Saturation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settles the luma of the whole picture, on frames of the working size. */
final class Tones {
    private static final List<WeightMetric> MERTENS = List.of(new Contrast(), new Saturation(), new Exposure());

    private Tones() {}

    /** {@code shares} are the {@link #mertensWeights}. */
    static Raster settle(
            Scales scales, List<Raster> shares, @Nullable Colours colours, float contrast, Context context) {
        Engine engine = context.engine();
        Raster blend = engine.store(new PyramidBlender().blend(frames(scales), shares, FineDetail.PYRAMID, context));
        boolean steady = context.get(STEADY);
        Raster start = steady ? engine.store(BroadTones.steadied(blend, scales.working())) : blend;
        Bounds bounds = Bounds.of(start, scales.working(), colours);
        Raster solved = new ToneSolver(scales.working(), contrast, engine).solve(start, bounds.low(), bounds.high());
        // The solver moves the broad tones too.
        return steady
                ? engine.store(Planes.clamp(BroadTones.steadied(solved, scales.working()), bounds.low(), bounds.high()))
                : solved;
    }

    /** Returns the weights of the solver's start. */
    static List<Raster> mertensWeights(Scales scales, Context context) {
        List<Frame> frames = frames(scales);
        Weights weights = new Weights(frames, WEIGHT_FLOOR);
        for (WeightMetric metric : MERTENS) {
            if (frames.get(0).picture().channels() > 1 || !metric.needs().has(Needs.Flag.NEEDS_COLOUR)) {
                weights.multiplyBy(metric.measureAll(frames, context), 1);
            }
        }
        return weights.normalised(context.engine(), false);
    }

    private static List<Frame> frames(Scales scales) {
        List<Frame> frames = new ArrayList<>();
        List<Raster> given = scales.working().weights();
        for (int i = 0; i < scales.pictures().size(); i++) {
            Frame frame = Frame.of(i, "", scales.pictures().get(i))
                    .withSamples("luma", scales.working().lumas().get(i));
            frames.add(given.isEmpty() ? frame : frame.withMask(given.get(i)));
        }
        return frames;
    }
}
