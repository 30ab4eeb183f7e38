package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.AREA_EDGE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.AREA_REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLOWN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARKEST_LIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LOOKS_WHITE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.MOST_AREA_PIXELS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TINTED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TOP;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.VIEW;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.VIEW_FOLLOWS_MEAN;

import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the looks know of a bracket, at a small size. An area is a part of the picture that the scene's edges enclose, and each
 * pixel holds the means over its own. No control changes any of it.
 */
public final class Scene {
    final SmallPlanes size;

    /** The picture's luma before any control. */
    final float[] luma;

    /** Means over each area of: that luma; the frames' mean, which rises with the scene's light and has no halo; the brightest frame. */
    final float[] tone;

    final float[] light;
    final float[] brightest;

    /** The darkest frame's luma. */
    final float[] darkest;

    /** From 0 to 1: how surely a pixel is of a white thing, and of the room and not the view. */
    final float[] whiteness;

    final float[] room;

    /** How far the brightest channel lies above the luma, as a share of it. */
    final float[] colourfulness;

    final ColourCast cast;
    final OutdoorSigns signs;

    /** The tones of the middle exposure, or of the mean of the two in the middle. */
    final ToneHistogram middle;

    final List<ToneHistogram> frames = new ArrayList<>();

    /** The brightest frame's mean over the darkest's. */
    final double span;

    /** All are of one size. {@code colours} is null for a grey bracket. */
    public Scene(Raster settled, List<Raster> lumas, @Nullable Raster colours, Engine engine) {
        List<Raster> inputs = new ArrayList<>(List.of(
                settled,
                Planes.linear(Planes.fold(lumas, RowMath::add), 1f / lumas.size(), 0),
                Planes.fold(lumas, RowMath::max),
                Planes.fold(lumas, RowMath::min),
                colours == null ? Raster.stack(List.of(settled, settled, settled)) : colours));
        inputs.addAll(lumas);
        Raster all = Raster.stack(inputs);
        while ((long) all.width() * all.height() > MOST_AREA_PIXELS) {
            all = Pyramids.reduce(all);
        }
        size = new SmallPlanes(all.width(), all.height());
        float[][] planes = size.read(all, engine);
        luma = planes[0];
        darkest = planes[3];
        float[][] rgb = Arrays.copyOfRange(planes, 4, 7);
        for (int k = 7; k < planes.length; k++) {
            frames.add(new ToneHistogram(planes[k]));
        }
        span = (ToneHistogram.mean(planes[2]) + DARK / 3) / (ToneHistogram.mean(darkest) + DARK / 3);

        colourfulness = new float[luma.length];
        float[] looksWhite = new float[luma.length];
        float[] guide = new float[luma.length];
        for (int i = 0; i < luma.length; i++) {
            float own = RoundedLuma.of(rgb[0][i], rgb[1][i], rgb[2][i]);
            colourfulness[i] = (Math.max(rgb[0][i], Math.max(rgb[1][i], rgb[2][i])) - own) / (own + DARK);
            looksWhite[i] = SmoothStep.of(luma[i], LOOKS_WHITE) * (1 - SmoothStep.of(colourfulness[i], TINTED));
            guide[i] = (float) Math.sqrt(planes[1][i] + DARKEST_LIGHT);
        }
        int side = Math.max(size.width(), size.height());
        EdgeSmoother smoother =
                new EdgeSmoother(guide, size.width(), AREA_REACH * side, AREA_EDGE * Math.sqrt(400.0 / side));
        float[][] areas = {luma, planes[1], planes[2], looksWhite};
        engine.parallel(areas.length, i -> areas[i] = smoother.smooth(areas[i]));
        tone = areas[0];
        light = areas[1];
        brightest = areas[2];
        whiteness = areas[3];

        room = new float[luma.length];
        double offset = VIEW_FOLLOWS_MEAN * ToneHistogram.mean(light);
        for (int i = 0; i < luma.length; i++) {
            whiteness[i] = Math.max(whiteness[i], SmoothStep.of(darkest[i], BLOWN));
            room[i] = 1 - SmoothStep.of(light[i] - offset, VIEW);
        }
        cast = new ColourCast(size, rgb, luma, light, room);
        signs = OutdoorSigns.of(size.width(), rgb, luma, light, room);
        middle = middleOf(Arrays.copyOfRange(planes, 7, planes.length));
    }

    private static ToneHistogram middleOf(float[][] frames) {
        int[] order = Ranks.order(frames.length, k -> ToneHistogram.mean(frames[k]));
        float[] mean = new float[frames[0].length];
        RowMath.mix(frames[order[(order.length - 1) / 2]], frames[order[order.length / 2]], 0.5f, mean);
        return new ToneHistogram(mean);
    }

    /** Returns a plane's mean over the rows where a sky would be. */
    double meanOfTop(float[] plane) {
        return ToneHistogram.mean(Arrays.copyOf(plane, (int) Math.ceil(TOP * size.height()) * size.width()));
    }

    /** Returns a weighted mean of a value for each frame. The frames that expose this quantile well weigh most. */
    double meanOfFrames(double share, IntToDoubleFunction figure) {
        double sum = 0;
        double total = 0;
        for (int k = 0; k < frames.size(); k++) {
            double level = frames.get(k).quantile(share);
            double weight = Math.pow(level * (1 - level), 4) + 1e-15;
            sum += weight * figure.applyAsDouble(k);
            total += weight;
        }
        return sum / total;
    }
}
