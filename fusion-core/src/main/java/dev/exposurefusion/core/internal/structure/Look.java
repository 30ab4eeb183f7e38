package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** The photographer's brightness and saturation. */
final class Look {
    private static final double DISPLAY_GAMMA = 2.2;

    private Look() {}

    static Raster saturate(Raster picture, float saturation) {
        if (saturation == 1 || picture.channels() == 1) {
            return picture;
        }
        Raster grey = Planes.linear(picture.luma(), 1 - saturation, 0);
        return Raster.compute(3, 0, List.of(picture, grey), rows -> {
            for (int c = 0; c < 3; c++) {
                RowMath.linear(rows.in(picture, c), saturation, 0, rows.out(c));
                RowMath.add(rows.out(c), rows.in(grey, 0), rows.out(c));
            }
        });
    }

    /** Moves the shadows of a picture in range by some stops, and lighter tones by less, so that white stays white. */
    static Raster brighten(Raster picture, double stops) {
        if (stops == 0) {
            return picture;
        }
        double gain = Math.pow(2, stops);
        return picture.curve(value -> {
            double light = Math.pow(value, DISPLAY_GAMMA);
            return Math.pow(gain * light / (1 + (gain - 1) * light), 1 / DISPLAY_GAMMA);
        });
    }
}
