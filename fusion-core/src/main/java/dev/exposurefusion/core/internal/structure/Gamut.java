package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Mismatch;

/** Keeps colours inside the RGB cube without changing their luma. Not thread-safe. */
final class Gamut {
    private static final float RED = (float) Luma.RED;
    private static final float BLUE = (float) Luma.BLUE;
    private static final float GREEN = (float) Luma.GREEN;
    private static final float SETTLED = 1e-6f;

    private static final float[] SHARES = {RED, GREEN, BLUE};

    /** The luma that clipping has cost each pixel. */
    private final float[] lost;

    private final float[] none;

    Gamut(int width) {
        lost = new float[width];
        none = new float[width];
    }

    /**
     * Writes a luma plus a gain times the chroma of some colours, whose luma is {@code own}. Each channel is clipped, and hands the luma
     * that this loses to the others. Fading to white would turn suns pink.
     */
    void colourise(float[] luma, float[] gain, Raster colours, float[] own, Rows rows) {
        float[][] in = {rows.in(colours, 0), rows.in(colours, 1), rows.in(colours, 2)};
        float[][] out = {rows.out(0), rows.out(1), rows.out(2)};
        for (int c = 0; c < 3; c++) {
            clipped(luma, gain, in[c], own, SHARES[c], out[c], lost);
        }
        for (int x = nextLoss(0); x < lost.length; x = nextLoss(x + 1)) {
            float grey = luma[x] - gain[x] * own[x];
            redistribute(
                    grey + gain[x] * in[0][x],
                    grey + gain[x] * in[1][x],
                    grey + gain[x] * in[2][x],
                    lost[x],
                    out[0],
                    out[1],
                    out[2],
                    x);
            lost[x] = 0;
        }
    }

    private int nextLoss(int from) {
        int skipped = Mismatch.of(lost, from, none, from, none.length - from);
        return skipped < 0 ? none.length : from + skipped;
    }

    private static void clipped(
            float[] luma, float[] gain, float[] channel, float[] own, float share, float[] out, float[] lost) {
        for (int x = 0; x < out.length; x++) {
            float value = luma[x] + gain[x] * (channel[x] - own[x]);
            // Each term is exactly 0 within range.
            float beyond = 0.5f * ((value - Math.abs(value)) + (value - 1 + Math.abs(value - 1)));
            out[x] = value - beyond;
            lost[x] += share * beyond;
        }
    }

    private static void redistribute(
            float red, float green, float blue, float lost, float[] r, float[] g, float[] b, int x) {
        float luma = RED * red + GREEN * green + BLUE * blue;
        float missing = lost;
        float shift = 0;
        // Each round either restores the luma or saturates one more channel.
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

    private static float unit(float value) {
        return value < 0 ? 0 : value > 1 ? 1 : value;
    }
}
