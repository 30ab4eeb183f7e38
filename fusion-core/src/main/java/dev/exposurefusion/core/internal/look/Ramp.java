package dev.exposurefusion.core.internal.look;

/** A smooth step between two of {@link LookTuning}'s figures. */
final class Ramp {
    private Ramp() {}

    static float of(double value, float[] ends) {
        float t = (float) Math.min(1, Math.max(0, (value - ends[0]) / (ends[1] - ends[0])));
        return t * t * (3 - 2 * t);
    }
}
