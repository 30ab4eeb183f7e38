package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Pyramids;

/** Denoises a picture by shrinking the faint coefficients of its Laplacian pyramid. Chroma is shrunk more than luma. */
final class WaveletDenoising {
    /** A JPEG's blocks are 8 pixels wide, and 16 for its chroma. */
    private static final int LEVELS = 4;

    /** The finest level's threshold is this many times the median step between pixels, within the limits below. */
    private static final float PER_STEP = 1.5f;

    private static final float LEAST = 1 / 255f;
    private static final float MOST = 4 / 255f;

    /** What the thresholds are multiplied by at each coarser level. Colour noise comes in larger blotches than grain does. */
    private static final float LUMA_FALL = 0.5f;

    private static final float CHROMA_FALL = 0.72f;

    /** Chroma's threshold over luma's. */
    private static final float CHROMA = 3;

    private WaveletDenoising() {}

    /** {@code sample} holds some rows of the picture's luma. A {@code strength} of 0 changes nothing. */
    static Raster of(Raster picture, Raster sample, float strength, Engine engine) {
        if (strength == 0) {
            return picture;
        }
        Raster steps = Planes.map(sample, (in, out) -> {
            Filters.shift(in, 1, out);
            for (int x = 0; x < out.length; x++) {
                out[x] = Math.abs(out[x] - in[x]);
            }
        });
        float threshold = strength * Math.min(Math.max(PER_STEP * engine.quantiles(steps, 0.5)[0], LEAST), MOST);
        return denoised(picture, threshold, CHROMA * threshold, LEVELS);
    }

    private static Raster denoised(Raster level, float ofLuma, float ofChroma, int levels) {
        if (levels == 0) {
            return level;
        }
        Raster coarse = Pyramids.reduce(level);
        Raster detail = Planes.minus(level, Pyramids.expand(coarse, level));
        Raster luma = detail.luma();
        Raster kept = Planes.plus(shrunk(Planes.minus(detail, luma), ofChroma), shrunk(luma, ofLuma));
        Raster base = denoised(coarse, LUMA_FALL * ofLuma, CHROMA_FALL * ofChroma, levels - 1);
        return Planes.plus(Pyramids.expand(base, level), kept);
    }

    private static Raster shrunk(Raster detail, float threshold) {
        return Planes.map(detail, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = in[x] * in[x] * in[x] / (in[x] * in[x] + threshold * threshold);
            }
        });
    }
}
