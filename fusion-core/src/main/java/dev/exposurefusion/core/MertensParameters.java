package dev.exposurefusion.core;

import dev.exposurefusion.api.Parameter;

/** The parameters of {@code mertens} and of the methods that share its weights, for {@code Fusion.with}. */
public final class MertensParameters {
    /** The exponent of the metric {@code contrast}, in {@code mertens}, {@code naive}, {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> CONTRAST = Parameter.exponent("contrast");

    /** The exponent of the metric {@code saturation}, in {@code mertens}, {@code naive}, {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> SATURATION = Parameter.exponent("saturation");

    /** The exponent of the metric {@code exposure}, in {@code mertens}, {@code naive}, {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> EXPOSURE = Parameter.exponent("exposure");

    /** {@code optimum}, in {@code mertens}, {@code naive}, {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> OPTIMUM =
            Parameter.number("optimum", 0.5, 0, 1, "The best exposed value; higher gives a brighter picture.");

    /** {@code width}, in {@code mertens}, {@code naive}, {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> WIDTH =
            Parameter.number("width", 0.2, 0.01, 10, "How far from the optimum a value still counts as well exposed.");

    /** {@code sigma}, in {@code gaussian} and {@code bilateral}. */
    public static final Parameter<Double> SIGMA =
            Parameter.number("sigma", 5, 0.1, 200, "How far the weights are smoothed, in pixels.");

    /** {@code range}, in {@code bilateral}. */
    public static final Parameter<Double> RANGE =
            Parameter.number("range", 0.1, 0.01, 10, "The step in luma that the smoothing does not cross.");

    /** {@code beta}, in {@code eef}. */
    public static final Parameter<Double> BETA = Parameter.number(
            "beta",
            0.3,
            0.05,
            1,
            "Width of each band of tones; smaller gives more local contrast, and 1 changes nothing.");

    /** {@code slope}, in {@code eef}. */
    public static final Parameter<Boolean> SLOPE =
            Parameter.flag("slope", true, "Weigh each band by the slope of its curve.");

    /** {@code recenter}, in {@code eef}. */
    public static final Parameter<Boolean> RECENTER =
            Parameter.flag("recenter", false, "Centre each band on mid grey; for two frames many stops apart.");

    private MertensParameters() {}
}
