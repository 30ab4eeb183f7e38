package dev.exposurefusion.core.internal.structure.look;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;

/** Each pixel's extreme channels. {@code Math.max} must handle NaN and -0, which makes it several times slower than these sums. */
public final class ExtremeChannels {
    private ExtremeChannels() {}

    public static void brightest(Rows rows, Raster rgb, float[] out) {
        extreme(rows.in(rgb, 0), rows.in(rgb, 1), rows.in(rgb, 2), 1, out);
    }

    public static void darkest(Rows rows, Raster rgb, float[] out) {
        extreme(rows.in(rgb, 0), rows.in(rgb, 1), rows.in(rgb, 2), -1, out);
    }

    private static void extreme(float[] red, float[] green, float[] blue, float sign, float[] out) {
        for (int x = 0; x < red.length; x++) {
            float two = 0.5f * (red[x] + green[x] + sign * Math.abs(red[x] - green[x]));
            out[x] = 0.5f * (two + blue[x] + sign * Math.abs(two - blue[x]));
        }
    }
}
