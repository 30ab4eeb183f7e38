package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;

/**
 * The pyramid blend as enfuse treats masks: each level of a frame is a mean of only the pixels that the frame covers, and
 * covers whatever those reach. Without masks it is {@link PyramidBlender}.
 */
public final class CoveredPyramidBlender extends NamedPart implements Blender {
    /** Far below the least share that one pixel has in the next level. */
    private static final float NOTHING = 1e-8f;

    public CoveredPyramidBlender() {
        super("covered-pyramid", "Like pyramid, but leaves masked pixels out of each scale in place of filling them.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD
                .withFlags(Needs.Flag.USES_PYRAMID, Needs.Flag.HEEDS_MASKS)
                .withWorkingBytes(job -> PyramidSchedule.workingBytes(job, 5));
    }

    @Override
    public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
        if (frames.stream().allMatch(frame -> frame.mask().isEmpty())) {
            return new PyramidBlender().blend(frames, weights, pyramid, context);
        }
        Raster shape = frames.get(0).samples();
        int depth = pyramid.depth(shape.width(), shape.height(), context);
        Raster everywhere = Raster.of(Image.opaqueMask(shape.width(), shape.height()));
        List<Raster> masks =
                frames.stream().map(frame -> frame.mask().orElse(everywhere)).toList();
        List<Raster> union = cover(Planes.fold(masks, RowMath::max), depth, pyramid);
        List<List<Raster>> samples = new ArrayList<>();
        List<List<Raster>> shares = new ArrayList<>();
        List<List<Raster>> covers = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            List<Raster> own = cover(masks.get(i), depth, pyramid);
            samples.add(within(own, frames.get(i).samples(), pyramid));
            shares.add(within(union, weights.get(i), pyramid));
            covers.addAll(List.of(own, union));
        }
        return PyramidBlender.blendLevels(samples, shares, covers, pyramid, context.engine());
    }

    /** Returns the coverage of each level: 0 or 1 at the finest, and then the share of the finer level that was covered. */
    private static List<Raster> cover(Raster mask, int depth, Pyramid pyramid) {
        List<Raster> levels = new ArrayList<>(List.of(over(mask, mask)));
        while (levels.size() < depth) {
            Raster last = levels.get(levels.size() - 1);
            levels.add(pyramid.reduce(levels.size() == 1 ? last : over(last, last)));
        }
        return levels;
    }

    private static List<Raster> within(List<Raster> cover, Raster picture, Pyramid pyramid) {
        List<Raster> levels = new ArrayList<>(List.of(Planes.times(picture, cover.get(0))));
        while (levels.size() < cover.size()) {
            levels.add(over(pyramid.reduce(levels.get(levels.size() - 1)), cover.get(levels.size())));
        }
        return levels;
    }

    private static Raster over(Raster sum, Raster share) {
        return Planes.map(sum, share, (a, b, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = a[x] / (b[x] + NOTHING);
            }
        });
    }
}
