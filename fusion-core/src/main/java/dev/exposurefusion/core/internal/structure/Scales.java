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

    static Scales of(Scale full, List<Raster> pictures, float contrast, int workingPixels, Engine engine) {
        List<FineDetail> details = new ArrayList<>();
        Scale scale = full;
        while ((long) scale.shape().width() * scale.shape().height() > workingPixels) {
            Scale coarse = scale.halved(FineDetail.PYRAMID::reduce);
            details.add(FineDetail.between(scale, coarse, contrast));
            scale = coarse;
        }
        List<Raster> small = details.isEmpty()
                ? pictures
                : pictures.stream()
                        .map(picture -> Squares.shrinkAsPyramid(picture, 1 << details.size()))
                        .toList();
        engine.store(Stream.of(scale.lumas(), scale.weights(), small, worthStoring(details, engine))
                .flatMap(List::stream)
                .toList());
        return new Scales(scale, small, details);
    }

    /** Detail is needed only in the last pass, but computing it in the first saves reducing the frames twice. */
    private static List<Raster> worthStoring(List<FineDetail> details, Engine engine) {
        List<Raster> stored = details.stream()
                .skip(1)
                .flatMap(detail -> Stream.of(detail.weighted(), detail.base()))
                .toList();
        return stored.isEmpty() || engine.hasRoomFor(stored) ? stored : stored.subList(2, stored.size());
    }
}
