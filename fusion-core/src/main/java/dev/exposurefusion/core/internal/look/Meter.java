package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.StructureParameters.BLACKS;
import static dev.exposurefusion.core.StructureParameters.BRIGHTNESS;
import static dev.exposurefusion.core.StructureParameters.HIGHLIGHTS;
import static dev.exposurefusion.core.StructureParameters.LOOK;
import static dev.exposurefusion.core.StructureParameters.NEUTRALISE;
import static dev.exposurefusion.core.StructureParameters.SATURATION;
import static dev.exposurefusion.core.StructureParameters.SHADOWS;
import static dev.exposurefusion.core.StructureParameters.WHITES;
import static dev.exposurefusion.core.internal.look.LookTuning.BEYOND_BRIGHTEST;
import static dev.exposurefusion.core.internal.look.LookTuning.BLACK_SHARE;
import static dev.exposurefusion.core.internal.look.LookTuning.BRACKETED;
import static dev.exposurefusion.core.internal.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.look.LookTuning.END_STRENGTH;
import static dev.exposurefusion.core.internal.look.LookTuning.HIGHLIGHTS_FOR_BRIGHTNESS;
import static dev.exposurefusion.core.internal.look.LookTuning.HIGHLIGHTS_FOR_SHADOWS;
import static dev.exposurefusion.core.internal.look.LookTuning.LAMPLIGHT;
import static dev.exposurefusion.core.internal.look.LookTuning.MOST_END;
import static dev.exposurefusion.core.internal.look.LookTuning.NEED;
import static dev.exposurefusion.core.internal.look.LookTuning.OPEN_SKY;
import static dev.exposurefusion.core.internal.look.LookTuning.SATURATION_FOR_SHADOWS;
import static dev.exposurefusion.core.internal.look.LookTuning.SUBJECT_SHARE;
import static dev.exposurefusion.core.internal.look.LookTuning.SUBJECT_SPREAD;
import static dev.exposurefusion.core.internal.look.LookTuning.TRUE_BLACK;
import static dev.exposurefusion.core.internal.look.LookTuning.TRUE_WHITE;
import static dev.exposurefusion.core.internal.look.LookTuning.TUNGSTEN;
import static dev.exposurefusion.core.internal.look.LookTuning.UNSEEN_CAST;
import static dev.exposurefusion.core.internal.look.LookTuning.VIEW_SHARE;
import static dev.exposurefusion.core.internal.look.LookTuning.WELL_LIT;
import static dev.exposurefusion.core.internal.look.LookTuning.WHITE_SHARE;
import static dev.exposurefusion.core.internal.look.LookTuning.WHITE_SLACK;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.core.Look;
import java.util.List;
import java.util.function.Supplier;

/**
 * Sets the controls that were not given, as a camera's automatic mode does. What the user has lightened already is not
 * lightened again, and what the user has darkened is not made up for. Every rule is continuous in the scene.
 */
public final class Meter {
    /** The look as the blender declares it. Reports and {@code Fusion.parameters()} give its values as words. */
    public static final Parameter<String> LOOK_NAME = Parameter.choice(
            LOOK.name(),
            LOOK.defaultValue().toString(),
            LOOK.choices().stream().map(Look::toString).toList(),
            LOOK.help());

    private final Scene scene;
    private final LookTuning.Aim aim;
    private final Context context;

    /** From 0 to 1: whether there is a bracket to draw on, and whether it is not night. */
    private final double strength;

    private final double day;

    private Meter(Scene scene, LookTuning.Aim aim, List<Double> exposures, Context context) {
        this.scene = scene;
        this.aim = aim;
        this.context = context;
        this.strength = aim.indoors() ? 1 : Ramp.of(scene.span, BRACKETED);
        this.day = aim.indoors() ? 1 : Daylight.share(scene, exposures);
    }

    /** {@code exposures} has each frame's in stops, or is empty. The scene is analysed only if the look meters it. */
    public static Controls controls(
            Supplier<Scene> scene, List<Double> exposures, boolean positioned, Context context) {
        // The layers of a panorama must match, and each would be metered differently.
        Look usual = positioned ? Look.NEUTRAL : LOOK.defaultValue();
        return switch (LOOK.parse(context.getOrChoose(LOOK_NAME, usual::toString))) {
            case NATURAL -> new Meter(scene.get(), LookTuning.NATURAL, exposures, context).controls();
            case INTERIOR -> new Meter(scene.get(), LookTuning.INTERIOR, exposures, context).controls();
            case NEUTRAL ->
                new Controls(
                        context.get(SHADOWS),
                        context.get(HIGHLIGHTS),
                        context.get(BRIGHTNESS),
                        context.get(BLACKS),
                        context.get(WHITES),
                        context.get(NEUTRALISE),
                        context.get(SATURATION));
        };
    }

    private Controls controls() {
        double givenStops = Math.max(0, context.getOrChoose(BRIGHTNESS, () -> 0.0));
        double need = need(givenStops);
        double ownShadows = day * (aim.leastShadows() + (aim.mostShadows() - aim.leastShadows()) * need);
        double shadows = choose(SHADOWS, ownShadows);
        double ownStops =
                stops(Lift.of(scene, (float) Math.max(shadows, ownShadows), 0).luma());
        double firstStops = choose(BRIGHTNESS, ownStops);
        double highlights = choose(
                HIGHLIGHTS,
                -aim.viewKept()
                        * view()
                        * (HIGHLIGHTS_FOR_SHADOWS * ownShadows + HIGHLIGHTS_FOR_BRIGHTNESS * ownStops));

        float[] lifted = Lift.of(scene, (float) shadows, (float) highlights).luma();
        Histogram tones = new Histogram(lifted);
        Histogram darks = new Histogram(withColour(lifted));
        // Moving black and white must not move the middle.
        double middle = new Curve(firstStops, 0, 0).at(tones.quantile(0.5));
        double moved = ends(firstStops, tones, darks).at(tones.quantile(0.5));
        double brightness = choose(BRIGHTNESS, ownStops + Curve.stops(moved, middle));
        Curve ends = ends(brightness, tones, darks);

        double lamplit = aim.indoors() ? 1 : lamplight(need);
        return new Controls(
                shadows,
                highlights,
                brightness,
                choose(BLACKS, ends.blacks()),
                choose(WHITES, ends.whites()),
                choose(NEUTRALISE, aim.cast() * lamplit),
                choose(SATURATION, SATURATION_FOR_SHADOWS * Math.min(Math.max(shadows, 0), ownShadows)));
    }

    /** {@code change} is from the default. Two decimals are all that the eye tells apart, and all that a report shows. */
    private double choose(Parameter<Double> control, double change) {
        double limit = control.equals(BRIGHTNESS) ? 3 : 1;
        double value = control.defaultValue() + Math.min(Math.max(strength * change, -limit), limit);
        return context.getOrChoose(control, () -> Math.round(100 * value) / 100.0);
    }

    /** Returns how much of the room's cast is the light's and unwanted, from 0 to 1. Under an open sky it is the hour's. */
    private double lamplight(double need) {
        double tinted = Math.max(need * Ramp.of(scene.cast.warmth(), LAMPLIGHT), Ramp.of(-scene.cast.blue(), TUNGSTEN));
        double share = tinted * (1 - Ramp.of(1 - scene.meanOfTop(scene.room), OPEN_SKY));
        return Math.max(0, share - UNSEEN_CAST) / (1 - UNSEEN_CAST);
    }

    /** Returns how much of the picture is darker than it should and could be, from 0 to 1. */
    private double need(double givenStops) {
        float gain = (float) Math.pow(2, givenStops / DISPLAY_GAMMA);
        double sum = 0;
        for (int i = 0; i < scene.tone.length; i++) {
            float tone = Math.max(scene.tone[i], 0);
            float wish = (float) Math.min(Math.sqrt(tone * WELL_LIT), BEYOND_BRIGHTEST * scene.brightest[i] + DARK)
                    - gain * tone;
            sum += wish > 0 ? wish * wish * wish * wish : 0;
        }
        return Ramp.of(Math.pow(sum / scene.tone.length, 0.25), NEED);
    }

    private double stops(float[] lifted) {
        double shown = Histogram.mean(scene.brightest, scene.room);
        double goal = aim.indoors() ? aim.roomTone() : Math.min(aim.roomTone(), BEYOND_BRIGHTEST * shown + DARK);
        return day
                * Math.min(
                        Math.max(aim.pull() * Curve.stops(Histogram.mean(lifted, scene.room), goal), 0),
                        aim.mostStops());
    }

    private double view() {
        double sum = 0;
        for (int i = 0; i < scene.room.length; i++) {
            sum += (1 - scene.room[i]) * (1 - scene.whiteness[i]);
        }
        return Ramp.of(sum / scene.room.length, VIEW_SHARE);
    }

    /** A deep red has little luma, but is not black. */
    private float[] withColour(float[] luma) {
        float[] tones = new float[luma.length];
        for (int i = 0; i < luma.length; i++) {
            tones[i] = luma[i] * (1 + scene.colourfulness[i] / 2);
        }
        return tones;
    }

    private Curve ends(double brightness, Histogram tones, Histogram darks) {
        Curve brightened = new Curve(brightness, 0, 0);
        double middle = brightened.at(tones.quantile(0.5));
        double haze = brightened.at(darks.quantile(BLACK_SHARE)) - Math.max(TRUE_BLACK, middle * inFrames(BLACK_SHARE));
        // Where the darkest tones are those of a whole subject, deepening them would undo its lift and raise its grain.
        haze = Math.min(
                haze,
                SUBJECT_SPREAD
                        * (brightened.at(darks.quantile(SUBJECT_SHARE)) - brightened.at(darks.quantile(BLACK_SHARE))));
        double dullness = Math.min(TRUE_WHITE, middle * inFrames(WHITE_SHARE) - WHITE_SLACK)
                - brightened.at(tones.quantile(WHITE_SHARE));
        return new Curve(brightness, -end(haze), day * end(dullness));
    }

    private static double end(double distance) {
        return Math.min(Math.max(END_STRENGTH * distance / END_REACH, 0), MOST_END);
    }

    /** Returns a quantile over the median, as the well-exposed frames have it. */
    private double inFrames(double share) {
        return scene.meanOfFrames(
                0.5,
                k -> (scene.frames.get(k).quantile(share) + DARK / 6)
                        / (scene.frames.get(k).quantile(0.5) + DARK / 6));
    }
}
