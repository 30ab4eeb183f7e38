package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.internal.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.look.LookTuning.TOE;

import java.util.function.DoubleUnaryOperator;

/** The controls that treat every pixel and channel alike, in the order that they apply. */
record Curve(double brightness, double blacks, double whites) implements DoubleUnaryOperator {
    boolean isStraight() {
        return brightness == 0 && blacks == 0 && whites == 0;
    }

    @Override
    public double applyAsDouble(double sample) {
        double light = Math.pow(Math.min(Math.max(sample, 0), 1), DISPLAY_GAMMA);
        double gain = Math.pow(2, brightness);
        double brightened = Math.pow(gain * light / (1 + (gain - 1) * light), 1 / DISPLAY_GAMMA);
        return 1 - deepened(1 - deepened(brightened, -END_REACH * blacks), END_REACH * whites);
    }

    /** Returns the brightness that takes one tone to another. */
    static double stops(double from, double to) {
        return (odds(to) - odds(from)) / Math.log(2);
    }

    private static double odds(double tone) {
        double light = Math.pow(Math.min(Math.max(tone, DARK / 10), 1 - DARK), DISPLAY_GAMMA);
        return Math.log(light / (1 - light));
    }

    /** Moves black up to this tone, with a toe that keeps what lies below; or, if that is negative, makes black grey. */
    private static double deepened(double tone, double black) {
        if (black <= 0) {
            return tone - black * (1 - tone) / 2;
        }
        return (hinge(tone, black) - hinge(0, black)) / (hinge(1, black) - hinge(0, black));
    }

    private static double hinge(double tone, double black) {
        return tone - black + Math.hypot(tone - black, TOE * black);
    }
}
