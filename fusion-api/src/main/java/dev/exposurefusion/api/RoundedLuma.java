package dev.exposurefusion.api;

/** Luma with the three-digit shares that JPEG and WebP prescribe. {@link Luma} has the exact ones. */
public final class RoundedLuma {
    /** Red's share. */
    public static final float RED = 0.299f;

    /** Green's share. */
    public static final float GREEN = 0.587f;

    /** Blue's share. */
    public static final float BLUE = 0.114f;

    private RoundedLuma() {}

    /** Returns a pixel's luma. */
    public static float of(float red, float green, float blue) {
        return RED * red + GREEN * green + BLUE * blue;
    }
}
