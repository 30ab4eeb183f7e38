package dev.exposurefusion.singleimage;

import dev.exposurefusion.api.Parameter;

/** The parameters of this module's methods, for {@code Fusion.with}. */
public final class SingleImageParameters {
    /** {@code alpha}, in {@code sef}. */
    public static final Parameter<Double> ALPHA =
            Parameter.number("alpha", 6, 1, 64, "The most that contrast is amplified; higher lifts shadows further.");

    /** {@code beta}, in {@code sef}. */
    public static final Parameter<Double> BETA = Parameter.number(
            "beta", 0.5, 0.1, 1, "Width of each exposure's band of tones; smaller gives more local contrast.");

    /** {@code step}, in tone mapping. */
    public static final Parameter<Double> STEP =
            Parameter.number("step", 2, 0.25, 8, "Stops between the simulated exposures; smaller is slower.");

    private SingleImageParameters() {}
}
