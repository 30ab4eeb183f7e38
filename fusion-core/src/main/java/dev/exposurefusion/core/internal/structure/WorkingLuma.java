package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.StructureParameters.STEADY;
import static dev.exposurefusion.core.internal.structure.StructureTuning.WEIGHT_FLOOR;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.BuiltInParts;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves for the luma of the whole picture, on frames of the working size. */
final class WorkingLuma {

    private WorkingLuma() {}

    /** {@code shares} are the {@link #mertensWeights}. */
    static Raster solve(
            LumaPyramid scales,
            List<Raster> shares,
            @Nullable Colours colours,
            float contrast,
            RingRemoval rings,
            Context context) {
        Engine engine = context.engine();
        Raster blend =
                engine.store(BuiltInParts.PYRAMID_BLENDER.blend(frames(scales), shares, BuiltInParts.PYRAMID, context));
        boolean steady = context.get(STEADY);
        Raster start = steady ? engine.store(BroadTones.steadied(blend, scales.working())) : blend;
        Bounds bounds = Bounds.of(start, scales.working(), colours);
        Raster solved = new ToneSolver(scales.working(), contrast, engine).solve(start, bounds.low(), bounds.high());
        // The solver moves the broad tones too.
        Raster settled = steady
                ? Planes.clamp(BroadTones.steadied(solved, scales.working()), bounds.low(), bounds.high())
                : solved;
        return engine.store(bounds.loosely(rings.removeAll(settled, engine)));
    }

    /** Returns the weights of the blend that the solver starts from. */
    static List<Raster> mertensWeights(LumaPyramid scales, Context context) {
        return BuiltInParts.mertensWeights(frames(scales), WEIGHT_FLOOR, context);
    }

    private static List<Frame> frames(LumaPyramid scales) {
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
