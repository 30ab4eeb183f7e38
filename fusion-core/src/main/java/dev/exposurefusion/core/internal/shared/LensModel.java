package dev.exposurefusion.core.internal.shared;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The faults of a lens at one setting. Each is a polynomial, lowest power first, in the distance from the optical centre. That distance
 * is 1 at the frame's corners.
 *
 * @param distortion what a point's true distance is multiplied by in the frame
 * @param red what that is multiplied by again for red
 * @param blue the same for blue
 * @param vignetting the share of the light that reaches a point of the frame
 */
public record LensModel(List<Double> distortion, List<Double> red, List<Double> blue, List<Double> vignetting) {
    public static final List<Double> UNCHANGED = List.of(1.0);
    public static final LensModel PERFECT = new LensModel(UNCHANGED, UNCHANGED, UNCHANGED, UNCHANGED);

    public boolean hasFringes() {
        return !red.equals(UNCHANGED) || !blue.equals(UNCHANGED);
    }

    public boolean movesPixels() {
        return hasFringes() || !distortion.equals(UNCHANGED);
    }

    public static DoubleUnaryOperator polynomial(List<Double> terms) {
        double[] k = terms.stream().mapToDouble(term -> term).toArray();
        return x -> {
            double sum = 0;
            for (int i = k.length - 1; i >= 0; i--) {
                sum = sum * x + k[i];
            }
            return sum;
        };
    }
}
