package dev.exposurefusion.metrics;

import dev.exposurefusion.api.Parameter;

/** The parameters of this module's methods, for {@code Fusion.with}. */
public final class MetricsParameters {
    /** {@code threshold}, in {@code perceptual}. */
    public static final Parameter<Double> THRESHOLD = Parameter.number(
            "threshold", 0.5, 0, 1, "Frames with a higher mean lightness are dropped; 1 keeps them all.");

    /** {@code beta}, in {@code expoblend}. */
    public static final Parameter<Double> BETA = Parameter.number(
            "beta", 6, 0, 1000, "How strongly the frame with most entropy wins; 0 averages the frames.");

    /** {@code radius}, in {@code expoblend}. */
    public static final Parameter<Integer> RADIUS =
            Parameter.integer("radius", 59, 2, 500, "Radius in pixels of the disc over which entropy is taken.");

    private MetricsParameters() {}
}
