package dev.exposurefusion.core.internal.structure.look;

/** A smooth step from 0 to 1 between two values. */
final class SmoothStep {
    private SmoothStep() {}

    static float of(double value, float[] ends) {
        float t = (float) Math.min(1, Math.max(0, (value - ends[0]) / (ends[1] - ends[0])));
        return t * t * (3 - 2 * t);
    }
}
