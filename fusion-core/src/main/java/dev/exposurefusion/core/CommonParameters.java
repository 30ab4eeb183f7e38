package dev.exposurefusion.core;

import dev.exposurefusion.api.Levels;
import dev.exposurefusion.api.Parameter;

/** The parameters that many methods share, for {@code Fusion.with}. */
public final class CommonParameters {
    /** {@code levels}, in the methods that blend over a pyramid. */
    public static final Parameter<Levels> LEVELS = Levels.STANDARD.asParameter();

    /** {@code stretch}, in every method. */
    public static final Parameter<Boolean> STRETCH =
            Parameter.flag("stretch", false, "Stretch the result to run from black to white.");

    /** {@code black}, in every method. */
    public static final Parameter<Double> BLACK =
            Parameter.number("black", 1, 0, 49, "Percentage of pixels that the stretch clips to black.");

    /** {@code white}, in every method. */
    public static final Parameter<Double> WHITE =
            Parameter.number("white", 1, 0, 49, "Percentage of pixels that the stretch clips to white.");

    private CommonParameters() {}
}
