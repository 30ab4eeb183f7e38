package dev.exposurefusion.core.internal.additive;

import static dev.exposurefusion.core.AdditiveParameters.BLUE;
import static dev.exposurefusion.core.AdditiveParameters.CURVE;
import static dev.exposurefusion.core.AdditiveParameters.GREEN;
import static dev.exposurefusion.core.AdditiveParameters.HIGH;
import static dev.exposurefusion.core.AdditiveParameters.HIGH_PROJECTOR;
import static dev.exposurefusion.core.AdditiveParameters.LOW;
import static dev.exposurefusion.core.AdditiveParameters.LOW_PROJECTOR;
import static dev.exposurefusion.core.AdditiveParameters.OPTIMUM;
import static dev.exposurefusion.core.AdditiveParameters.PROJECTOR;
import static dev.exposurefusion.core.AdditiveParameters.RED;
import static dev.exposurefusion.core.AdditiveParameters.WIDTH;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.function.DoubleUnaryOperator;

/** A bell curve of a pixel's grey value, between two cutoffs. */
public final class GreyExposure extends NamedPart implements WeightMetric {

    /** Where a Gaussian is at half its height, in deviations. */
    private static final double HALF_HEIGHT = Math.sqrt(2 * Math.log(2));

    /** A sample that is on a cutoff, but for rounding, is inside it. */
    private static final float ROUNDING = 1e-6f;

    public GreyExposure() {
        super(
                "grey-exposure",
                "Favours pixels whose grey value is a mid tone.",
                OPTIMUM,
                WIDTH,
                CURVE,
                LOW,
                HIGH,
                LOW_PROJECTOR,
                HIGH_PROJECTOR,
                PROJECTOR,
                RED,
                GREEN,
                BLUE);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster bell = bell(Projectors.project(frame.picture(), PROJECTOR, context), context);
        if (context.get(LOW) == 0 && context.get(HIGH) == 1) {
            return bell;
        }
        float low = context.get(LOW).floatValue() - ROUNDING;
        float high = context.get(HIGH).floatValue() + ROUNDING;
        return Planes.map(
                bell,
                Projectors.project(frame.picture(), LOW_PROJECTOR, context),
                Projectors.project(frame.picture(), HIGH_PROJECTOR, context),
                (weight, dark, bright, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = dark[x] >= low && bright[x] <= high ? weight[x] : 0;
                    }
                });
    }

    private static Raster bell(Raster grey, Context context) {
        double optimum = context.get(OPTIMUM);
        double width = context.get(WIDTH);
        if (context.get(CURVE).equals("gaussian")) {
            float falloff = (float) (-0.5 / (width * width));
            return Planes.map(grey, (in, out) -> RowMath.bell(in, (float) optimum, falloff, out));
        }
        // Each is 1/2 at 1.
        DoubleUnaryOperator shape = switch (context.get(CURVE)) {
            case "lorentzian" -> z -> 1 / (1 + z * z);
            case "half-sine" -> z -> z < 1.5 ? Math.cos(z * Math.PI / 3) : 0;
            case "full-sine" -> z -> z < 2 ? (1 + Math.cos(z * Math.PI / 2)) / 2 : 0;
            default -> z -> Math.max(0, 1 - z * z * z * z / 2);
        };
        return grey.curve(value -> shape.applyAsDouble(Math.abs(value - optimum) / (width * HALF_HEIGHT)));
    }
}
