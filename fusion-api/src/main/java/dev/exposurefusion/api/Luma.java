package dev.exposurefusion.api;

/** The shares of red, green and blue in luma, after Rec. 601. Each set sums to 1. */
public final class Luma {
    /** Red's share, as the papers' own programs have it. */
    public static final double RED = 0.298936;

    /** Blue's share, as the papers' own programs have it. */
    public static final double BLUE = 0.1140209;

    /** Green's share, as the papers' own programs have it. */
    public static final double GREEN = 1 - RED - BLUE;

    /** Red's share in the three digits that JPEG and WebP prescribe. */
    public static final float ROUNDED_RED = 0.299f;

    /** Green's share in three digits. */
    public static final float ROUNDED_GREEN = 0.587f;

    /** Blue's share in three digits. */
    public static final float ROUNDED_BLUE = 0.114f;

    private Luma() {}

    /** Returns a colour's luma by the shares of three digits. */
    public static float rounded(float red, float green, float blue) {
        return ROUNDED_RED * red + ROUNDED_GREEN * green + ROUNDED_BLUE * blue;
    }
}
