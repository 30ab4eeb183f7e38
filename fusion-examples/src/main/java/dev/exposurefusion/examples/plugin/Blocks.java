package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.Levels;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import java.util.List;

/** A sample pyramid: the means of 2 x 2 blocks. */
public final class Blocks implements Pyramid {
    @Override
    public String name() {
        return "blocks";
    }

    @Override
    public int depth(int width, int height, Context context) {
        return Levels.STANDARD.count(width, height);
    }

    @Override
    public Raster reduce(Raster level) {
        return Filters.shrink(level, 2);
    }

    @Override
    public Raster expand(Raster level, int width, int height) {
        // Where the sizes differ, an input says which of its rows each output row reads.
        List<Raster.Input> half = List.of(new Raster.Input(level, y -> y / 2, y -> y / 2));
        Raster repeated = Raster.compute(width, height, level.channels(), half, rows -> {
            for (int c = 0; c < level.channels(); c++) {
                float[] in = rows.in(level, c, rows.y() / 2);
                float[] out = rows.out(c);
                for (int x = 0; x < width; x++) {
                    out[x] = in[x / 2];
                }
            }
        });
        return Filters.blur(repeated, 2, 1);
    }
}
