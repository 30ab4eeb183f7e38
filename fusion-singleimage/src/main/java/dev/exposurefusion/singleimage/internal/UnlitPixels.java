package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The pixels of a radiance map that have no light, such as the surround of a fisheye picture. No exposure weighs
 * anything there, so a method that splits frames into bands of tones would average them to a murky grey.
 */
final class UnlitPixels {
    /** If a smaller share of the pixels is unlit, they are isolated, and show less if left alone. */
    private static final double LEAST_SHARE = 0.001;

    /** Unlit pixels take this percentile of the blend: below the black point of a stretch, which it hardly moves. */
    private static final double BLACK = 0.005;

    private final Raster luminance;
    private final Engine engine;
    private final long pixels;

    UnlitPixels(Raster luminance, Engine engine) {
        this.luminance = luminance;
        this.engine = engine;
        AtomicLong unlit = new AtomicLong();
        engine.<Engine.RowVisitor>scan(luminance, () -> (y, channels) -> {
            int count = 0;
            for (float value : channels[0]) {
                count += value > 0 ? 0 : 1;
            }
            unlit.addAndGet(count);
        });
        pixels = unlit.get();
    }

    long pixels() {
        return pixels;
    }

    /** Returns the blend with its unlit pixels as dark as its darkest tones. */
    Raster blacken(Raster blend) {
        long all = (long) blend.width() * blend.height();
        if (pixels < LEAST_SHARE * all) {
            return blend;
        }
        Raster picture = engine.storeIfRoom(blend);
        float black = pixels == all ? 0 : engine.quantiles(Planes.foldChannels(picture, RowMath::min), BLACK)[0];
        return Planes.map(picture, luminance, (in, light, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = light[x] > 0 ? in[x] : black;
            }
        });
    }
}
