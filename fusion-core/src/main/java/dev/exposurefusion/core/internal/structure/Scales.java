package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A bracket split at the working size.
 *
 * @param pictures the frames at that size, stored
 * @param presences their rights to take part, at that size; empty if all have it fully
 * @param bands the blended detail of each larger size, finest first
 */
record Scales(List<Raster> pictures, List<Raster> presences, List<Raster> bands) {
    private static final int MOST_WORKING_PIXELS = 600_000;
    private static final Pyramid PYRAMID = new BurtAdelsonPyramid();

    static Scales of(List<Raster> pictures, List<Raster> presences, float contrast, Engine engine) {
        List<Raster> bands = new ArrayList<>();
        while ((long) pictures.get(0).width() * pictures.get(0).height() > MOST_WORKING_PIXELS) {
            List<Raster> coarse = pictures.stream().map(PYRAMID::reduce).toList();
            presences = presences.stream().map(PYRAMID::reduce).toList();
            bands.add(FineDetail.band(pictures, coarse, presences, contrast));
            pictures = coarse;
        }
        engine.store(Stream.of(pictures, presences, worthStoring(bands, engine))
                .flatMap(List::stream)
                .toList());
        return new Scales(pictures, presences, bands);
    }

    /** A band is needed only in the last pass, but computing it in the first saves reducing the frames twice. */
    private static List<Raster> worthStoring(List<Raster> bands, Engine engine) {
        List<Raster> stored = bands.subList(Math.min(1, bands.size()), bands.size());
        return stored.isEmpty() || engine.hasRoomFor(stored) ? stored : stored.subList(1, stored.size());
    }
}
