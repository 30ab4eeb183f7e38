package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.internal.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.look.LookTuning.TOE;
import static dev.exposurefusion.core.internal.look.LookTuning.VIVID;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.core.internal.tone.ExtremeChannels;
import java.util.List;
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

    /** A curve on each channel pales a colour and turns its hue, so a vivid one is scaled as its brightest channel is. */
    Raster applyTo(Raster picture) {
        Raster curved = picture.curve(this);
        if (picture.channels() == 1) {
            return curved;
        }
        return Raster.compute(3, 0, List.of(picture, curved), rows -> {
            float[] vivid = rows.scratch(0, picture.width());
            float[] gain = rows.scratch(1, picture.width());
            ExtremeChannels.brightest(rows, picture, rows.out(0));
            ExtremeChannels.darkest(rows, picture, vivid);
            ExtremeChannels.brightest(rows, curved, gain);
            weigh(rows.out(0), vivid, gain);
            RowMath.clamp(vivid, 0, 1, vivid);
            for (int c = 0; c < 3; c++) {
                mix(rows.in(picture, c), rows.in(curved, c), vivid, gain, rows.out(c));
            }
        });
    }

    private static void weigh(float[] brightest, float[] darkest, float[] curved) {
        float from = VIVID[0];
        float slope = 1 / (VIVID[1] - from);
        for (int x = 0; x < brightest.length; x++) {
            darkest[x] = slope * (brightest[x] - darkest[x] - from);
            curved[x] /= brightest[x] + 1e-6f;
        }
    }

    private static void mix(float[] plain, float[] curved, float[] vivid, float[] gain, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = curved[x] + vivid[x] * (plain[x] * gain[x] - curved[x]);
        }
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
