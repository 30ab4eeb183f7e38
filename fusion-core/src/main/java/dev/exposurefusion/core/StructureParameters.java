package dev.exposurefusion.core;

import dev.exposurefusion.api.Parameter;

/** The controls of the default method, for {@code Fusion.with}. Each one's {@link Parameter#help} says what it does. */
public final class StructureParameters {
    /** {@code look}, in {@code structure}. */
    public static final Parameter<Look> LOOK =
            Parameter.choice("look", Look.NATURAL, "How the scene is metered, to set the controls that are not given.");

    /** {@code brightness}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> BRIGHTNESS = Parameter.number(
                    "brightness", 0, -3, 3, "Darker or lighter, in stops; black and white stay put.")
            .automatic();

    /** {@code highlights}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> HIGHLIGHTS = Parameter.number(
                    "highlights", 0, -1, 1, "Darker or lighter bright areas, such as a window's view.")
            .automatic();

    /** {@code shadows}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> SHADOWS = Parameter.number(
                    "shadows", 0, -1, 1, "Darker or lighter dark areas, such as the room.")
            .automatic();

    /** {@code blacks}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> BLACKS = Parameter.number(
                    "blacks", 0, -1, 1, "Deeper or greyer blacks; deeper clears haze.")
            .automatic();

    /** {@code whites}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> WHITES =
            Parameter.number("whites", 0, -1, 1, "Duller or brighter whites.").automatic();

    /** {@code neutralise}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> NEUTRALISE = Parameter.number(
                    "neutralise", 0, 0, 1, "How much of the room's colour cast is taken out; the view keeps its own.")
            .automatic();

    /** {@code saturation}, in {@code structure}; the look sets it unless it is given. */
    public static final Parameter<Double> SATURATION = Parameter.number(
                    "saturation", 1, 0, 3, "Strength of colour: 0 is grey, above 1 more vivid.")
            .automatic();

    /** {@code temperature}, in {@code structure}. */
    public static final Parameter<Double> TEMPERATURE = Parameter.number("temperature", 0, -1, 1, "Cooler or warmer.");

    /** {@code tint}, in {@code structure}. */
    public static final Parameter<Double> TINT = Parameter.number("tint", 0, -1, 1, "Greener or more magenta.");

    /** {@code detail}, in {@code structure}. */
    public static final Parameter<Double> DETAIL =
            Parameter.number("detail", 1, 0, 3, "Local contrast: below 1 is softer, above 1 crisper.");

    /** {@code denoise}, in {@code structure}. */
    public static final Parameter<Double> DENOISE = Parameter.number(
            "denoise", 1, 0, 2, "How firmly noise and hot pixels are left out; 0 takes them for detail.");

    /** {@code steady}, in {@code structure}. */
    public static final Parameter<Boolean> STEADY = Parameter.flag(
            "steady", false, "Take the broadest tones from each place alone, so that overlapping views agree.");

    private StructureParameters() {}
}
