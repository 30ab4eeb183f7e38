package dev.exposurefusion.core.internal.blend;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.List;

/** Decides which parts of a pyramid blend are stored and which are computed twice. The result is the same. */
final class PyramidSchedule {
    /** Levels are streamed until one is this low; each more doubles the rows that neighbouring bands both compute. */
    private static final int STORED_HEIGHT = 256;

    private static final int FEWEST_STREAMED = 2;
    /** With more frames than this, storing the two finest bands is worth their memory. */
    private static final int FEW_FRAMES = 4;

    private PyramidSchedule() {}

    static void store(
            List<List<Raster>> samples,
            List<List<Raster>> shares,
            List<List<Raster>> others,
            List<Raster> bands,
            List<Raster> collapsed,
            Engine engine) {
        int split = FEWEST_STREAMED;
        while (split < bands.size() && collapsed.get(split).height() > STORED_HEIGHT) {
            split++;
        }
        if (split > bands.size()) {
            return;
        }
        int finest = samples.get(0).size() > FEW_FRAMES ? 0 : FEWEST_STREAMED;
        while (finest < FEWEST_STREAMED && !engine.hasRoomFor(bands.subList(finest, split))) {
            finest++;
        }
        List<Raster> firstPass = new ArrayList<>(bands.subList(finest, split));
        firstPass.addAll(samples.get(split));
        firstPass.addAll(shares.get(split));
        for (List<Raster> levels : others) {
            firstPass.add(levels.get(split));
        }
        engine.store(firstPass);
        engine.store(collapsed.get(split));
    }
}
