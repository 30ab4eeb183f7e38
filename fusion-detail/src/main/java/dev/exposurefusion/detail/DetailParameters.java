package dev.exposurefusion.detail;

import dev.exposurefusion.api.Parameter;
import java.util.List;

/** The parameters of this module's methods, for {@code Fusion.with}. */
public final class DetailParameters {
    /** {@code radius}, in {@code wgif}, {@code wgif-detail} and {@code brighten}. */
    public static final Parameter<Integer> RADIUS = Parameter.integer(
            "radius", 4, 1, 64, "Radius of the guided filter, in pixels of the level that it smooths.");

    /** {@code lambda}, in {@code wgif}, {@code wgif-detail} and {@code brighten}. */
    public static final Parameter<Double> LAMBDA = Parameter.number(
            "lambda", 1.0 / 1024, 1e-6, 100, "How strongly the weights are smoothed; smaller follows fainter edges.");

    /** {@code theta}, in {@code wgif-detail}. */
    public static final Parameter<Double> THETA =
            Parameter.number("theta", 1, 0, 4, "How much fine detail is added; 0 adds none.");

    /** {@code solver}, in {@code wgif-detail}. */
    public static final Parameter<String> SOLVER = Parameter.choice(
            "solver",
            "ejml",
            List.of("ejml", "direct"),
            "General linear algebra, or closed forms that give the same picture much sooner.");

    private DetailParameters() {}
}
