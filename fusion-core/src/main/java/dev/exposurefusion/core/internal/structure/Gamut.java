package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.internal.shared.Mismatch;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Keeps colours inside the RGB cube without changing their luma. */
final class Gamut {
    private static final float RED = (float) Luma.RED;
    private static final float BLUE = (float) Luma.BLUE;
    private static final float GREEN = (float) Luma.GREEN;
    private static final float SETTLED = 1e-6f;

    private Gamut() {}

    /** Clips each channel and hands the luma that this loses to the others. Fading to white would turn suns pink. */
    static Raster clip(Raster picture) {
        return Raster.compute(picture.channels(), 0, List.of(picture), rows -> {
            for (int c = 0; c < picture.channels(); c++) {
                RowMath.clamp(rows.in(picture, c), 0, 1, rows.out(c));
            }
            if (picture.channels() == 3) {
                handOver(rows.in(picture, 0), rows.in(picture, 1), rows.in(picture, 2), rows);
            }
        });
    }

    private static void handOver(float[] red, float[] green, float[] blue, Rows rows) {
        int width = red.length;
        float[] r = rows.out(0);
        float[] g = rows.out(1);
        float[] b = rows.out(2);
        float[] lost = rows.scratch(0, width);
        lostLuma(red, green, blue, r, g, b, lost);
        float[] none = rows.workspace(float[].class, () -> new float[width]);
        for (int x = nextLoss(lost, none, 0); x < width; x = nextLoss(lost, none, x + 1)) {
            handOver(red[x], green[x], blue[x], lost[x], r, g, b, x);
        }
    }

    private static int nextLoss(float[] lost, float[] none, int from) {
        int skipped = Mismatch.of(lost, from, none, from, none.length - from);
        return skipped < 0 ? none.length : from + skipped;
    }

    private static void handOver(
            float red, float green, float blue, float lost, float[] r, float[] g, float[] b, int x) {
        float luma = RED * red + GREEN * green + BLUE * blue;
        float missing = lost;
        float shift = 0;
        // Each round either settles it or fills one more channel.
        for (int round = 0; round < 3 && Math.abs(missing) > SETTLED; round++) {
            float full = missing > 0 ? 1 : 0;
            float room = (r[x] == full ? 0 : RED) + (g[x] == full ? 0 : GREEN) + (b[x] == full ? 0 : BLUE);
            if (room == 0) {
                break;
            }
            shift += missing / room;
            r[x] = unit(red + shift);
            g[x] = unit(green + shift);
            b[x] = unit(blue + shift);
            missing = luma - (RED * r[x] + GREEN * g[x] + BLUE * b[x]);
        }
    }

    private static void lostLuma(
            float[] red, float[] green, float[] blue, float[] r, float[] g, float[] b, float[] out) {
        for (int x = 0; x < red.length; x++) {
            out[x] = RED * (red[x] - r[x]) + GREEN * (green[x] - g[x]) + BLUE * (blue[x] - b[x]);
        }
    }

    private static float unit(float value) {
        return value < 0 ? 0 : value > 1 ? 1 : value;
    }
}
