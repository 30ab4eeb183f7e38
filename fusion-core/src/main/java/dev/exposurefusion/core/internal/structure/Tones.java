package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import dev.exposurefusion.core.internal.blend.PyramidBlender;
import dev.exposurefusion.core.internal.job.Weights;
import dev.exposurefusion.core.internal.weight.Contrast;
import dev.exposurefusion.core.internal.weight.Exposure;
import dev.exposurefusion.core.internal.weight.Saturation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Settles the tones and colours of the whole picture, on frames of the working size. */
final class Tones {
    private static final List<WeightMetric> MERTENS = List.of(new Contrast(), new Saturation(), new Exposure());
    /** Highlights keep this share of the darkest frame's distance from white, so only what it clips is white. */
    private static final float HEADROOM = 0.05f;
    /** Shadows keep this share of the brightest frame's distance from black. */
    private static final float FOOTROOM = 0.03f;
    /** A pixel may move this share of the way from its start to white; further washes windows out. */
    private static final float MOST_RISE = 0.4f;

    private static final int PEAK_RADIUS = 2;
    /** A larger step is an edge, which may give way. */
    private static final float DEEPEST_TEXTURE = 0.1f;

    private Tones() {}

    static Raster settle(List<Raster> pictures, List<Raster> presences, float contrast, Context context) {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < pictures.size(); i++) {
            Frame frame = Frame.of(i, "", pictures.get(i));
            frames.add(presences.isEmpty() ? frame : frame.withMask(presences.get(i)));
        }
        Engine engine = context.engine();
        Raster start = engine.store(ShownColours.limit(mertens(frames, context), frames));
        Raster luma = start.luma();
        List<Raster> lumas = frames.stream().map(Frame::luma).toList();
        // An absent frame counts as white for the one, and as black for the other.
        List<Raster> lifted = presences.isEmpty()
                ? lumas
                : IntStream.range(0, lumas.size())
                        .mapToObj(i -> Planes.map(lumas.get(i), line(presences.get(i), 1, 0), RowMath::max))
                        .toList();
        Raster darkest = Planes.fold(lifted, RowMath::min);
        Raster brightest = Planes.fold(presences.isEmpty() ? lumas : Planes.times(lumas, presences), RowMath::max);
        Raster low = Planes.map(Gamut.floor(start, luma), line(brightest, 0, FOOTROOM), RowMath::max);
        Raster high = Planes.fold(
                List.of(
                        Gamut.ceiling(start, luma),
                        line(darkest, 1 - HEADROOM, 1),
                        line(luma, MOST_RISE, 1),
                        belowPeaks(luma, darkest)),
                RowMath::min);
        Raster solved = new ToneSolver(lumas, presences, contrast, engine).solve(luma, low, high);
        return Planes.plus(start, Planes.minus(solved, luma));
    }

    /** Keeps a pixel as far below white as it started below its neighbours, so that texture is not pressed flat. */
    private static Raster belowPeaks(Raster luma, Raster darkest) {
        Raster peaks = Filters.gaussian(Squares.peak(luma, PEAK_RADIUS), PEAK_RADIUS / 2.0);
        return Planes.map(peaks, luma, darkest, (peak, value, dark, out) -> {
            RowMath.subtract(peak, value, out);
            RowMath.linear(out, -1, 1, out);
            RowMath.clamp(out, 1 - DEEPEST_TEXTURE, 1, out);
            RowMath.max(out, dark, out);
        });
    }

    /** Maps black and below to one value, white and above to another, and the rest in proportion. */
    private static Raster line(Raster luma, float atBlack, float atWhite) {
        return Planes.map(luma, (in, out) -> {
            RowMath.clamp(in, 0, 1, out);
            RowMath.linear(out, atWhite - atBlack, atBlack, out);
        });
    }

    private static Raster mertens(List<Frame> frames, Context context) {
        Weights weights = new Weights(frames, Recipe.empty().weightFloor());
        for (WeightMetric metric : MERTENS) {
            if (frames.get(0).picture().channels() > 1 || !metric.needsColour()) {
                weights.multiplyBy(metric.measureAll(frames, context), 1);
            }
        }
        return new PyramidBlender()
                .blend(frames, weights.normalised(context.engine(), false), new BurtAdelsonPyramid(), context);
    }
}
