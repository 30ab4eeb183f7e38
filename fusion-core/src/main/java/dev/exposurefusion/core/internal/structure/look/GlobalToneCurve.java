package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TOE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.VIVID;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** The controls that treat every pixel alike, in the order that they apply. Only square roots are used, since those vectorise. */
record GlobalToneCurve(double brightness, double blacks, double whites) {
    boolean isStraight() {
        return brightness == 0 && blacks == 0 && whites == 0;
    }

    double at(double tone) {
        float[] one = {(float) Math.min(Math.max(tone, 0), 1)};
        apply(one, one);
        return one[0];
    }

    /** A curve on each channel pales a colour and turns its hue, so a vivid one is scaled as its brightest channel is. */
    Raster applyTo(Raster picture) {
        return Raster.compute(picture.channels(), 0, List.of(picture), rows -> {
            for (int c = 0; c < picture.channels(); c++) {
                apply(rows.in(picture, c), rows.out(c));
            }
            if (picture.channels() == 3) {
                float[][] work = rows.workspace(float[][].class, () -> new float[3][picture.width()]);
                float[] vivid = work[0];
                float[] gain = work[1];
                ExtremeChannels.darkest(rows, picture, vivid);
                ExtremeChannels.brightest(rows, picture, work[2]);
                vividness(work[2], vivid);
                apply(work[2], gain);
                ratio(gain, work[2]);
                for (int c = 0; c < 3; c++) {
                    mix(rows.in(picture, c), vivid, gain, rows.out(c));
                }
            }
        });
    }

    /** Returns the brightness that takes one tone to another. */
    static double stops(double from, double to) {
        return DISPLAY_GAMMA / 2 * (odds(to) - odds(from)) / Math.log(2);
    }

    private static double odds(double tone) {
        double square = Math.pow(Math.min(Math.max(tone, DARK / 10), 1 - DARK), 2);
        return Math.log(square / (1 - square));
    }

    private void apply(float[] in, float[] out) {
        brighten(in, (float) Math.pow(2, brightness / DISPLAY_GAMMA), out);
        moveEnd(out, 0, 1, (float) (-END_REACH * blacks));
        moveEnd(out, 1, -1, (float) (END_REACH * whites));
    }

    /** Multiplies the darkest tones by the gain, and leaves white where it is. */
    private static void brighten(float[] in, float gain, float[] out) {
        float excess = gain * gain - 1;
        for (int x = 0; x < out.length; x++) {
            out[x] = gain * in[x] / (float) Math.sqrt(1 + excess * in[x] * in[x]);
        }
    }

    /**
     * Moves one end of the range inwards by this much, with a toe that keeps what lies beyond; or, if that is negative, makes the
     * end grey. {@code inwards} is 1 from black and -1 from white.
     */
    private static void moveEnd(float[] tones, float end, float inwards, float move) {
        if (move < 0) {
            RowMath.linear(tones, 1 + move / 2, -move / 2 * (1 - end), tones);
        } else if (move > 0) {
            float toe = (float) (TOE * move);
            float atEnd = (float) Math.hypot(move, toe) - move;
            float scale = inwards / (1 - move + (float) Math.hypot(1 - move, toe) - atEnd);
            hinge(tones, end + inwards * move, inwards, toe * toe, scale, end - scale * atEnd);
        }
    }

    private static void hinge(float[] tones, float knee, float inwards, float softness, float scale, float offset) {
        for (int x = 0; x < tones.length; x++) {
            float depth = tones[x] - knee;
            tones[x] = (inwards * depth + (float) Math.sqrt(depth * depth + softness)) * scale + offset;
        }
    }

    private static void vividness(float[] brightest, float[] darkest) {
        float from = VIVID[0];
        float to = VIVID[1];
        float slope = 0.5f / (to - from);
        for (int x = 0; x < darkest.length; x++) {
            float chroma = brightest[x] - darkest[x];
            darkest[x] = 0.5f + slope * (Math.abs(chroma - from) - Math.abs(chroma - to));
        }
    }

    private static void ratio(float[] curved, float[] plain) {
        for (int x = 0; x < curved.length; x++) {
            curved[x] /= plain[x] + DARK / 100;
        }
    }

    private static void mix(float[] plain, float[] vivid, float[] gain, float[] curved) {
        for (int x = 0; x < curved.length; x++) {
            curved[x] += vivid[x] * (plain[x] * gain[x] - curved[x]);
        }
    }
}
