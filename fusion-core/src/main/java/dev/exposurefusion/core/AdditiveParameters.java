package dev.exposurefusion.core;

import dev.exposurefusion.api.Parameter;
import java.util.List;

/** The parameters of {@code additive} and of the metrics that it adds up, for {@code Fusion.with}. */
public final class AdditiveParameters {
    /** {@code exposure}, in {@code additive}. */
    public static final Parameter<Double> EXPOSURE = weight("exposure", 1, "grey-exposure");

    /** {@code saturation}, in {@code additive}. */
    public static final Parameter<Double> SATURATION = weight("saturation", 0.2, "hls-saturation");

    /** {@code contrast}, in {@code additive}. */
    public static final Parameter<Double> CONTRAST = weight("contrast", 0, "local-contrast");

    /** {@code entropy}, in {@code additive}. */
    public static final Parameter<Double> ENTROPY = weight("entropy", 0, "local-entropy");

    /** {@code hard}, in {@code additive}. */
    public static final Parameter<Boolean> HARD =
            Parameter.flag("hard", false, "Give each pixel wholly to the frame that weighs most there.");

    /** {@code optimum}, in the metric {@code grey-exposure}. */
    public static final Parameter<Double> OPTIMUM =
            Parameter.number("optimum", 0.5, 0, 1, "The best exposed grey; higher gives a brighter picture.");

    /** {@code width}, in the metric {@code grey-exposure}. */
    public static final Parameter<Double> WIDTH = Parameter.number(
            "width", 0.2, 0.001, 1000, "How far from the optimum a grey still counts as well exposed.");

    /** {@code curve}, in the metric {@code grey-exposure}. */
    public static final Parameter<String> CURVE = Parameter.choice(
            "curve",
            "gaussian",
            List.of("gaussian", "lorentzian", "half-sine", "full-sine", "bi-square"),
            "The bell's shape; all are equally wide at half height.");

    /** {@code low}, in the metric {@code grey-exposure}. */
    public static final Parameter<Double> LOW =
            Parameter.number("low", 0, 0, 1, "Darker pixels are not well exposed at all.");

    /** {@code high}, in the metric {@code grey-exposure}. */
    public static final Parameter<Double> HIGH =
            Parameter.number("high", 1, 0, 1, "Brighter pixels are not well exposed at all.");

    /** {@code low-projector}, in the metric {@code grey-exposure}. */
    public static final Parameter<String> LOW_PROJECTOR =
            projector("low-projector", "anti-value", "The grey that low is compared with.");

    /** {@code high-projector}, in the metric {@code grey-exposure}. */
    public static final Parameter<String> HIGH_PROJECTOR =
            projector("high-projector", "value", "The grey that high is compared with.");

    /** {@code projector}, in the metrics {@code grey-exposure} and {@code local-contrast}. */
    public static final Parameter<String> PROJECTOR =
            projector("projector", "average", "How a colour becomes the grey that is measured.");

    /** {@code red}, in the metrics {@code grey-exposure} and {@code local-contrast}. */
    public static final Parameter<Double> RED =
            Parameter.number("red", 0.3, 0, 1, "Red's part in the projector channel-mixer.");

    /** {@code green}, in the metrics {@code grey-exposure} and {@code local-contrast}. */
    public static final Parameter<Double> GREEN = Parameter.number("green", 0.59, 0, 1, "Green's part in it.");

    /** {@code blue}, in the metrics {@code grey-exposure} and {@code local-contrast}. */
    public static final Parameter<Double> BLUE = Parameter.number("blue", 0.11, 0, 1, "Blue's part in it.");

    /** {@code window}, in the metric {@code local-contrast}. */
    public static final Parameter<Integer> WINDOW =
            Parameter.integer("window", 5, 3, 255, "The side of the window for contrast; an even one is made odd.");

    /** {@code edge-scale}, in the metric {@code local-contrast}. */
    public static final Parameter<Double> EDGE_SCALE = Parameter.number(
            "edge-scale", 0, 0, 100, "Above 0, contrast is the curvature after a blur of this radius.");

    /** {@code boost-scale}, in the metric {@code local-contrast}. */
    public static final Parameter<Double> BOOST_SCALE =
            Parameter.number("boost-scale", 0, 0, 100, "The radius of an unsharp mask before edges are found.");

    /** {@code boost}, in the metric {@code local-contrast}. */
    public static final Parameter<Double> BOOST = Parameter.number("boost", 0, 0, 100, "The strength of that mask.");

    /** {@code curvature}, in the metric {@code local-contrast}. */
    public static final Parameter<Double> CURVATURE = Parameter.number(
            "curvature", 0, -1, 1, "Weaker edges count by their window or, if this is negative, not at all.");

    /** {@code entropy-window}, in the metric {@code local-entropy}. */
    public static final Parameter<Integer> ENTROPY_WINDOW = Parameter.integer(
            "entropy-window", 3, 3, 63, "The side of the window for entropy; an even one is made odd.");

    /** {@code entropy-low}, in the metric {@code local-entropy}. */
    public static final Parameter<Double> ENTROPY_LOW =
            Parameter.number("entropy-low", 0, 0, 1, "For entropy, darker values count as black.");

    /** {@code entropy-high}, in the metric {@code local-entropy}. */
    public static final Parameter<Double> ENTROPY_HIGH =
            Parameter.number("entropy-high", 1, 0, 1, "For entropy, brighter values count as white.");

    private AdditiveParameters() {}

    private static Parameter<Double> weight(String name, double standard, String metric) {
        return Parameter.number(name, standard, 0, 65535, "What " + metric + " counts for in the sum.");
    }

    private static Parameter<String> projector(String name, String standard, String help) {
        return Parameter.choice(
                name,
                standard,
                List.of(
                        "average",
                        "anti-value",
                        "value",
                        "lightness",
                        "luminance",
                        "l-star",
                        "pl-star",
                        "channel-mixer"),
                help);
    }
}
