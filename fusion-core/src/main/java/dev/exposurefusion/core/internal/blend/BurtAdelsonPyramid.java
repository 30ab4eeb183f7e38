package dev.exposurefusion.core.internal.blend;

import static dev.exposurefusion.core.CommonParameters.LEVELS;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Pyramids;

/** The classic pyramid, as a part. */
public final class BurtAdelsonPyramid extends NamedPart implements Pyramid {

    public BurtAdelsonPyramid() {
        super("burt-adelson", "The classic Gaussian and Laplacian pyramid.", LEVELS);
    }

    @Override
    public int depth(int width, int height, Context context) {
        return context.get(LEVELS).count(width, height);
    }

    @Override
    public Raster reduce(Raster level) {
        return Pyramids.reduce(level);
    }

    @Override
    public Raster expand(Raster level, int width, int height) {
        return Pyramids.expand(level, width, height);
    }
}
