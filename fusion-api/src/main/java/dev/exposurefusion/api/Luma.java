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
}
