package dev.exposurefusion.api.internal.shared;

/** Luma by the shares of three digits that JPEG and WebP prescribe. */
public final class RoundedLuma {
    public static final float RED = 0.299f;
    public static final float GREEN = 0.587f;
    public static final float BLUE = 0.114f;

    private RoundedLuma() {}

    public static float of(float red, float green, float blue) {
        return RED * red + GREEN * green + BLUE * blue;
    }
}
