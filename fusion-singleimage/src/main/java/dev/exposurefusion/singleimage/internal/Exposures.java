package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Brighter copies of a picture. */
final class Exposures {
    private Exposures() {}

    /** Returns the picture times a gain, clipped as a camera would clip it. */
    static Raster amplified(Raster picture, float gain) {
        return Raster.compute(picture.channels(), 0, List.of(picture), rows -> {
            for (int c = 0; c < picture.channels(); c++) {
                RowMath.linear(rows.in(picture, c), gain, 0, rows.out(c));
                RowMath.clamp(rows.out(c), 0, 1, rows.out(c));
            }
        });
    }
}
