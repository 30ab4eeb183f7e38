package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;

/** The least luma that any frame has at each pixel. Bands that come from different frames can add up to less, as a dark ring. */
final class MinimumLuma {
    private static final float UNSEEN = 1e30f;

    private final float[][] least;

    MinimumLuma(Raster shape) {
        least = new float[shape.height()][shape.width()];
        for (float[] row : least) {
            Arrays.fill(row, UNSEEN);
        }
    }

    void add(Frame frame, Engine engine) {
        Raster luma = frame.samples().luma();
        Raster shown = frame.mask()
                .map(mask -> Planes.plus(luma, Planes.linear(mask, -UNSEEN, UNSEEN)))
                .orElse(luma);
        engine.scan(shown, () -> (y, channels) -> RowMath.min(least[y], channels[0], least[y]));
    }

    /** Lightens what is darker than every frame. */
    Raster bound(Raster picture) {
        Raster luma = picture.luma();
        return Raster.compute(picture.channels(), 0, List.of(picture, luma), rows -> {
            float[] floor = least[rows.y()];
            float[] own = rows.in(luma, 0);
            for (int c = 0; c < picture.channels(); c++) {
                float[] in = rows.in(picture, c);
                float[] out = rows.out(c);
                for (int x = 0; x < out.length; x++) {
                    out[x] = floor[x] > own[x] && floor[x] <= 1 ? in[x] + floor[x] - own[x] : in[x];
                }
            }
        });
    }
}
