package dev.exposurefusion.api;

import dev.exposurefusion.api.internal.shared.RoundedLuma;

/** The shares of red, green and blue in luma, after Rec. 601. They sum to 1. */
public final class Luma {
    /** Red's share, as the papers' own programs have it. */
    public static final double RED = 0.298936;

    /** Blue's share, as the papers' own programs have it. */
    public static final double BLUE = 0.1140209;

    /** Green's share, as the papers' own programs have it. */
    public static final double GREEN = 1 - RED - BLUE;

    /** @deprecated Use {@link #RED}. */
    @Deprecated
    public static final float ROUNDED_RED = RoundedLuma.RED;

    /** @deprecated Use {@link #GREEN}. */
    @Deprecated
    public static final float ROUNDED_GREEN = RoundedLuma.GREEN;

    /** @deprecated Use {@link #BLUE}. */
    @Deprecated
    public static final float ROUNDED_BLUE = RoundedLuma.BLUE;

    private Luma() {}

    /** @deprecated Weigh the channels by {@link #RED}, {@link #GREEN} and {@link #BLUE}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static float rounded(float red, float green, float blue) {
        return RoundedLuma.of(red, green, blue);
    }
}
