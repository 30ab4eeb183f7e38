package dev.exposurefusion.io.internal.metadata;

import java.util.Optional;

/** A resolution in dots per inch. */
public record Resolution(double across, double down) {
    public static final double METRES_AN_INCH = 0.0254;

    /** Returns nothing for implausible values, and for the 72 that programs write when the resolution is unknown. */
    static Optional<Resolution> of(double across, double down) {
        boolean plausible = Math.min(across, down) >= 1 && Math.max(across, down) < 1e6;
        boolean unknown = Math.round(across) == 72 && Math.round(down) == 72;
        return plausible && !unknown ? Optional.of(new Resolution(across, down)) : Optional.empty();
    }
}
