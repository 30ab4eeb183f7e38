package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;

/**
 * A patch at (x, y) of one level that was found at (u, v) of another.
 *
 * <p>{@code xx}, {@code xy} and {@code yy} are the inverse of the covariance of (u, v). A patch on a straight edge is located
 * precisely across the edge, and not at all along it. {@code sharpness} is the energy of its gradients.
 */
record Match(double x, double y, double u, double v, double xx, double xy, double yy, double sharpness) {
    /** Returns the squared distance, in standard deviations, between this match and where a transform puts it. */
    double residual(Transform transform) {
        double dx = transform.mapX(x, y) - u;
        double dy = transform.mapY(x, y) - v;
        return xx * dx * dx + 2 * xy * dx * dy + yy * dy * dy;
    }

    /** Tells whether the place is known to a quarter of a pixel in every direction. */
    boolean isPrecise() {
        return (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy) > 16;
    }
}
