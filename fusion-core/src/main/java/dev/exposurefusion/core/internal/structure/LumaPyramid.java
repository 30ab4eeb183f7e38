package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.List;

/**
 * A bracket split at the working size.
 *
 * @param working the frames' luma at that size
 * @param pictures the frames in colour at that size
 * @param details the detail of each larger size, finest first
 */
record LumaPyramid(LumaLevel working, List<Raster> pictures, List<FineDetail> details) {
    static LumaPyramid of(LumaLevel full, List<Raster> pictures, List<CorrectedFrame> frames, int workingPixels) {
        List<FineDetail> details = new ArrayList<>();
        List<Raster> small = pictures;
        LumaLevel scale = full;
        while (exceeds(scale.shape(), 1, workingPixels)) {
            // In a large picture the two finest octaves share one set of weights, which leaves little to do for each
            // pixel.
            int factor = details.isEmpty() && exceeds(scale.shape(), 2, workingPixels) ? 4 : 2;
            small = details.isEmpty()
                    ? frames.stream()
                            .map(frame -> BlockFilters.asPyramid(frame.shrunk(factor), factor))
                            .toList()
                    : small.stream()
                            .map(picture -> BlockFilters.shrunk(picture, factor))
                            .toList();
            LumaLevel coarse = new LumaLevel(
                    small.stream().map(Raster::luma).toList(),
                    scale.weights().stream()
                            .map(weight -> BlockFilters.shrunk(weight, factor))
                            .toList(),
                    scale.noise().shrunk(factor));
            details.add(new FineDetail(scale, coarse, factor));
            scale = coarse;
        }
        return new LumaPyramid(scale, small, details);
    }

    /** Returns the lumas and weights that are worth storing, so that only the last pass reads the whole frames again. */
    List<Raster> smallPlanes() {
        List<Raster> planes = new ArrayList<>();
        for (LumaLevel scale :
                List.of(details.isEmpty() ? working : details.get(0).coarse(), working)) {
            planes.addAll(scale.lumas());
            planes.addAll(scale.weights());
        }
        return planes;
    }

    private static boolean exceeds(Raster shape, int factor, int pixels) {
        return (long) ((shape.width() - 1) / factor + 1) * ((shape.height() - 1) / factor + 1) > pixels;
    }
}
