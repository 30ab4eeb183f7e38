package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.FrameGroups;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.WeightedSum;
import java.util.List;
import java.util.stream.IntStream;

/** Blends the frames' Laplacian pyramids by the pyramids of their weights (Hessel and Morel, Equation 6). */
public final class PyramidBlender extends NamedPart implements Blender {
    public PyramidBlender() {
        super("pyramid", "Blends each scale separately, which leaves no seams.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD
                .withFlags(Needs.Flag.USES_PYRAMID)
                .withWorkingBytes(job -> PyramidSchedule.workingBytes(job, 4));
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        Raster shape = frames.get(0).samples();
        int depth = pyramid.depth(shape.width(), shape.height(), context);
        List<List<Raster>> weightLevels = pyramid.weightLevels(frames, weights, depth, context);
        return blendLevels(
                frames.stream()
                        .map(frame -> pyramid.levels(frame.samples(), depth))
                        .toList(),
                weightLevels,
                List.of(),
                pyramid,
                context.engine());
    }

    /** Each list is by frame and then by level. {@code others} is empty, or has for each frame two more pyramids that its samples and weights depend on. */
    static Raster blendLevels(
            List<List<Raster>> samples,
            List<List<Raster>> weights,
            List<List<Raster>> others,
            Pyramid pyramid,
            Engine engine) {
        if (samples.size() <= FrameGroups.MOST_AT_ONCE) {
            return collapse(byLevel(samples), byLevel(weights), others, pyramid, engine);
        }
        return FrameGroups.sum(
                samples.size(),
                engine,
                (from, to) -> collapse(
                        byLevel(samples.subList(from, to)),
                        byLevel(weights.subList(from, to)),
                        others.isEmpty() ? others : others.subList(2 * from, 2 * to),
                        pyramid,
                        engine));
    }

    private static Raster collapse(
            List<List<Raster>> samples,
            List<List<Raster>> shares,
            List<List<Raster>> others,
            Pyramid pyramid,
            Engine engine) {
        int depth = samples.size();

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
        PyramidSchedule.store(samples, shares, others, List.of(bands), List.of(collapsed), engine);
        return collapsed[0];
    }

    private static List<List<Raster>> byLevel(List<List<Raster>> byFrame) {
        return IntStream.range(0, byFrame.get(0).size())
                .mapToObj(level ->
                        byFrame.stream().map(levels -> levels.get(level)).toList())
                .toList();
    }
}
