package dev.exposurefusion.api.plugin;

import java.util.ArrayList;
import java.util.List;

/** The scales over which a {@link Blender} works, and the weights that apply at each. */
public interface Pyramid extends Part {
    /** Returns the number of levels for a picture of this size, counting the full size; at least 1. */
    int depth(int width, int height, Context context);

    /** Returns the next coarser level: half the size, rounded up. */
    Raster reduce(Raster level);

    /** Returns a level enlarged to the size of the one that it was reduced from. */
    Raster expand(Raster level, int width, int height);

    /** Returns a raster followed by its reductions, {@code depth} in all. */
    default List<Raster> levels(Raster raster, int depth) {
        List<Raster> levels = new ArrayList<>(List.of(raster));
        while (levels.size() < depth) {
            levels.add(reduce(levels.get(levels.size() - 1)));
        }
        return levels;
    }

    /** Returns, for each frame, its weights at each level, finest first. Across the frames they sum to 1. */
    default List<List<Raster>> weightLevels(List<Frame> frames, List<Raster> weights, int depth, Context context) {
        return weights.stream().map(weight -> levels(weight, depth)).toList();
    }
}
