package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.WeightedSum;
import dev.exposurefusion.core.internal.engine.FrameGroups;
import java.util.List;
import java.util.stream.IntStream;

/** Blends the frames' Laplacian pyramids by the pyramids of their weights (Hessel and Morel, Equation 6). */
public final class PyramidBlender implements Blender {
    @Override
    public String name() {
        return "pyramid";
    }

    @Override
    public String description() {
        return "Blends each scale separately, which leaves no seams.";
    }

    @Override
    public boolean usesPyramid() {
        return true;
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        Raster shape = frames.get(0).samples();
        int depth = pyramid.depth(shape.width(), shape.height(), context);
        List<List<Raster>> weightLevels = pyramid.weightLevels(frames, weights, depth, context);
        if (frames.size() <= FrameGroups.MOST_AT_ONCE) {
            return blend(frames, weightLevels, pyramid, context.engine());
        }
        return FrameGroups.sum(
                frames.size(),
                context.engine(),
                (from, to) ->
                        blend(frames.subList(from, to), weightLevels.subList(from, to), pyramid, context.engine()));
    }

    private static Raster blend(List<Frame> frames, List<List<Raster>> weightLevels, Pyramid pyramid, Engine engine) {
        int depth = weightLevels.get(0).size();
        List<List<Raster>> shares = byLevel(weightLevels);
        List<List<Raster>> samples = byLevel(frames.stream()
                .map(frame -> pyramid.levels(frame.samples(), depth))
                .toList());

        Raster[] bands = new Raster[depth - 1];
        Raster[] collapsed = new Raster[depth];
        collapsed[depth - 1] = WeightedSum.of(samples.get(depth - 1), shares.get(depth - 1));
        for (int level = depth - 2; level >= 0; level--) {
            int width = samples.get(level).get(0).width();
            int height = samples.get(level).get(0).height();
            List<Raster> blurred = samples.get(level + 1).stream()
                    .map(coarse -> pyramid.expand(coarse, width, height))
                    .toList();
            bands[level] = WeightedSum.ofDifferences(samples.get(level), blurred, shares.get(level));
            collapsed[level] = Planes.plus(bands[level], pyramid.expand(collapsed[level + 1], width, height));
        }
        PyramidSchedule.store(samples, shares, List.of(bands), List.of(collapsed), engine);
        return collapsed[0];
    }

    private static List<List<Raster>> byLevel(List<List<Raster>> byFrame) {
        return IntStream.range(0, byFrame.get(0).size())
                .mapToObj(level ->
                        byFrame.stream().map(levels -> levels.get(level)).toList())
                .toList();
    }
}
