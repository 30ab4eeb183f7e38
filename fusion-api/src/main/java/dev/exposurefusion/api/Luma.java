package dev.exposurefusion.api;

/** The shares of red, green and blue in luma, after Rec. 601. They sum to 1. */
public final class Luma {
    /** Red's share, as the papers' own programs have it. */
    public static final double RED = 0.298936;

    /** Blue's share, as the papers' own programs have it. */
    public static final double BLUE = 0.1140209;

    /** Green's share, as the papers' own programs have it. */
    public static final double GREEN = 1 - RED - BLUE;

    private Luma() {}

    /** Fills {@code out} with the luma of a row. */
    public static void ofRow(float[] red, float[] green, float[] blue, float[] out) {
        // Written as differences from green, so that a grey pixel's luma is exactly its value.
        for (int x = 0; x < out.length; x++) {
            out[x] = green[x] + ((float) RED * (red[x] - green[x]) + (float) BLUE * (blue[x] - green[x]));
        }
    }
}
