package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.blend.PyramidBlender;
import dev.exposurefusion.core.internal.job.Weights;
import dev.exposurefusion.core.internal.weight.Contrast;
import dev.exposurefusion.core.internal.weight.Exposure;
import dev.exposurefusion.core.internal.weight.Saturation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Settles the luma of the whole picture, on frames of the working size. */
final class Tones {
    private static final List<WeightMetric> MERTENS = List.of(new Contrast(), new Saturation(), new Exposure());

    /** Highlights keep this share of the darkest frame's distance from white, so only what it clips is white. */
    private static final float HEADROOM = 0.05f;

    /** Shadows keep this share of the brightest frame's distance from black. */
    private static final float FOOTROOM = 0.03f;

    /** A pixel may move this share of the way from its start to white; further washes windows out. */
    private static final float MOST_RISE = 0.4f;

    /** Where contrast and colour are no more than noise, the start is an average and not the noisiest frame. */
    private static final float WEIGHT_FLOOR = 2.5e-5f;

    /** The share of its saturation that luma must leave a pale colour, such as a window's sky, room for. */
    private static final float KEPT_OF_PALE = 0.38f;

    private static final int PEAK_RADIUS = 2;

    /** A larger step is an edge, which may give way. */
    private static final float DEEPEST_TEXTURE = 0.1f;

    private Tones() {}

    static Raster settle(Scales scales, float contrast, ToneControls controls, Context context) {
        Scale working = scales.working();
        List<Raster> lumas = working.lumas();
        List<Raster> weights = working.weights();
        Engine engine = context.engine();
        Raster start = engine.store(mertens(scales, context));
        // An absent frame counts as white for the one, and as black for the other.
        List<Raster> lifted = weights.isEmpty()
                ? lumas
                : IntStream.range(0, lumas.size())
                        .mapToObj(i -> Planes.map(lumas.get(i), line(weights.get(i), 1, 0), RowMath::max))
                        .toList();
        Raster darkest = Planes.fold(lifted, RowMath::min);
        Raster brightest = Planes.fold(weights.isEmpty() ? lumas : Planes.times(lumas, weights), RowMath::max);
        Raster low = line(brightest, 0, FOOTROOM);
        Raster ceiling = scales.pictures().get(0).channels() == 3
                ? Colours.of(scales.pictures(), working).ceiling(KEPT_OF_PALE)
                : Planes.linear(start, 0, 1);
        Raster high = Planes.fold(
                List.of(
                        line(darkest, 1 - HEADROOM, 1),
                        line(start, MOST_RISE, 1),
                        Planes.map(Planes.minus(ceiling, dips(start)), darkest, RowMath::max)),
                RowMath::min);
        ToneSolver solver = ToneSolver.of(working, contrast, engine);
        Raster neutral = solver.solve(start, low, high);
        return controls.isNeutral() ? neutral : controls.apply(neutral, lumas, darkest, ceiling, solver);
    }

    /** Returns how far a pixel lies below its neighbours. It stays that far under its ceiling, or texture is pressed flat. */
    private static Raster dips(Raster luma) {
        Raster peaks = Filters.gaussian(Squares.peak(luma, PEAK_RADIUS), PEAK_RADIUS / 2.0);
        return Planes.clamp(Planes.minus(peaks, luma), 0, DEEPEST_TEXTURE);
    }

    /** Maps black and below to one value, white and above to another, and the rest in proportion. */
    private static Raster line(Raster luma, float atBlack, float atWhite) {
        return Planes.map(luma, (in, out) -> {
            RowMath.clamp(in, 0, 1, out);
            RowMath.linear(out, atWhite - atBlack, atBlack, out);
        });
    }

    private static Raster mertens(Scales scales, Context context) {
        List<Frame> frames = new ArrayList<>();
        List<Raster> given = scales.working().weights();
        for (int i = 0; i < scales.pictures().size(); i++) {
            Frame frame = Frame.of(i, "", scales.pictures().get(i))
                    .withSamples("luma", scales.working().lumas().get(i));
            frames.add(given.isEmpty() ? frame : frame.withMask(given.get(i)));
        }
        Weights weights = new Weights(frames, WEIGHT_FLOOR);
        for (WeightMetric metric : MERTENS) {
            if (frames.get(0).picture().channels() > 1 || !metric.needsColour()) {
                weights.multiplyBy(metric.measureAll(frames, context), 1);
            }
        }
        return new PyramidBlender()
                .blend(frames, weights.normalised(context.engine(), false), FineDetail.PYRAMID, context);
    }
}
