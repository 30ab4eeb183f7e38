package dev.exposurefusion.io.internal.metadata;

/** Dots an inch. */
public record Resolution(double across, double down) {
    public static final double METRES_AN_INCH = 0.0254;

    /** Tells whether it says more than the 72 that writers give when they know none. */
    boolean isMeant() {
        return Math.min(across, down) >= 1
                && Math.max(across, down) < 1e6
                && (Math.round(across) != 72 || Math.round(down) != 72);
    }
}
