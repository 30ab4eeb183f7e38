package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A bracket split at the working size.
 *
 * @param working the frames' luma at that size, stored
 * @param pictures the frames in colour at that size, stored
 * @param details the detail of each larger size, finest first
 */
record Scales(Scale working, List<Raster> pictures, List<FineDetail> details) {

    /**
     * The frames are shrunk by at most so many halvings at once. The last pass makes those levels anew, and its rows wait for them;
     * smaller ones come from what is stored.
     */
    static final int HALVINGS_AT_ONCE = 2;

    static Scales of(
            Scale full,
            List<Raster> pictures,
            List<MendedFrame> frames,
            float contrast,
            int workingPixels,
            Engine engine) {
        List<FineDetail> details = new ArrayList<>();
        List<Raster> stored = new ArrayList<>();
        List<Raster> small = pictures;
        Scale scale = full;
        while (exceeds(scale, workingPixels)) {
            Scale coarse = scale.halved(FineDetail.PYRAMID::reduce);
            Scale next = coarse;
            int halvings = details.size() + 1;
            if (halvings > HALVINGS_AT_ONCE) {
                small = small.stream().map(FineDetail.PYRAMID::reduce).toList();
            } else if (halvings == HALVINGS_AT_ONCE || !exceeds(coarse, workingPixels)) {
                small = frames.stream()
                        .map(frame -> Squares.asPyramid(frame.shrunk(1 << halvings), 1 << halvings))
                        .toList();
                next = new Scale(small.stream().map(Raster::luma).toList(), coarse.weights(), coarse.noise());
                stored.addAll(next.lumas());
                stored.addAll(next.weights());
            }
            details.add(FineDetail.between(scale, coarse, next.lumas(), contrast));
            scale = next;
        }
        Stream.of(scale.lumas(), scale.weights(), small).forEach(stored::addAll);
        engine.store(stored);
        return new Scales(scale, small, details);
    }

    private static boolean exceeds(Scale scale, int pixels) {
        return (long) scale.shape().width() * scale.shape().height() > pixels;
    }
}
