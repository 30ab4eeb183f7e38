package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Transform;

/**
 * How a camera was held, in degrees.
 *
 * @param roll what the picture must be turned clockwise by
 * @param pitch how far the camera pointed up
 * @param yaw how far it pointed to the right
 */
public record Tilt(double roll, double pitch, double yaw) {
    public static final Tilt LEVEL = new Tilt(0, 0, 0);

    /** Takes a direction as a level camera sees it to the same as this one does. X points right, y down and z ahead. */
    Transform toCamera() {
        double r = Math.toRadians(roll);
        double p = Math.toRadians(pitch);
        double y = Math.toRadians(yaw);
        return Transform.of(Math.cos(y), 0, -Math.sin(y), 0, 1, 0, Math.sin(y), 0, Math.cos(y))
                .andThen(Transform.of(1, 0, 0, 0, Math.cos(p), Math.sin(p), 0, -Math.sin(p), Math.cos(p)))
                .andThen(Transform.of(Math.cos(r), Math.sin(r), 0, -Math.sin(r), Math.cos(r), 0, 0, 0, 1));
    }
}
