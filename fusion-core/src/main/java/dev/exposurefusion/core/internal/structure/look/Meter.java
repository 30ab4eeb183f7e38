package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.StructureParameters.BLACKS;
import static dev.exposurefusion.core.StructureParameters.BRIGHTNESS;
import static dev.exposurefusion.core.StructureParameters.HIGHLIGHTS;
import static dev.exposurefusion.core.StructureParameters.LOOK;
import static dev.exposurefusion.core.StructureParameters.NEUTRALISE;
import static dev.exposurefusion.core.StructureParameters.SATURATION;
import static dev.exposurefusion.core.StructureParameters.SHADOWS;
import static dev.exposurefusion.core.StructureParameters.WHITES;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BEYOND_BRIGHTEST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLACK_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLOWN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BRACKETED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.END_STRENGTH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGHLIGHTS_FOR_BRIGHTNESS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGHLIGHTS_FOR_SHADOWS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.INTERIOR;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LAMPLIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.MOST_END;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NATURAL;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NEARLY_WHITE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NEED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OUTDOOR_LIFT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RECOVERABLE_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.RECOVERING;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SATURATION_FOR_SHADOWS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SUBJECT_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SUBJECT_SPREAD;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TRUE_BLACK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TRUE_WHITE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.TUNGSTEN;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.UNSEEN_CAST;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.VIEW_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.WELL_LIT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.WHITE_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.WHITE_SLACK;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.core.Look;
import java.util.List;
import java.util.function.Supplier;

/**
 * Chooses a value for each control from the scene alone, as a camera's automatic mode does. Every rule is continuous in the scene.
 */
public final class Meter {
    /** The look as the blender declares it. Reports and {@code Fusion.parameters()} give its values as words. */
    public static final Parameter<String> LOOK_NAME = Parameter.choice(
            LOOK.name(),
            LOOK.defaultValue().toString(),
            LOOK.choices().stream().map(Look::toString).toList(),
            LOOK.help());

    private final Scene scene;
    private final SceneKind kind;
    /** From 0 to 1: how far the interior look applies. */
    private final double interior;
    /** From 0 to 1: how surely the frames differ in exposure. */
    private final double strength;
    /** From 0 to 1: how surely it is not night. */
    private final double day;

    /** From 0 to 1: how surely some area is nearly white although the darkest frame holds it. */
    private final double recoverable;

    private Meter(Scene scene, Look look, List<Double> exposures) {
        this.scene = scene;
        this.kind = new SceneKind(scene, exposures);
        this.interior = look == Look.INTERIOR ? 1 - kind.outdoors() : 0;
        this.strength = byLook(SmoothStep.of(scene.span, BRACKETED), 1);
        this.day = byLook(kind.day(), 1);
        this.recoverable = recoverable();
    }

    /**
     * Returns the look's controls, with those that the user gave in their place. {@code exposures} has each frame's in stops, or is
     * empty. The scene is analysed only if the look meters it.
     */
    public static ToneControls controls(
            Supplier<Scene> scene, List<Double> exposures, boolean positioned, Context context) {
        // The layers of a panorama must match, and each would be metered differently.
        Look usual = positioned ? Look.NEUTRAL : LOOK.defaultValue();
        Look look = LOOK.parse(context.getOrChoose(LOOK_NAME, usual::toString));
        ToneControls own =
                look == Look.NEUTRAL ? ToneControls.NEUTRAL : new Meter(scene.get(), look, exposures).controls();
        return new ToneControls(
                context.getOrChoose(SHADOWS, own::shadows),
                context.getOrChoose(HIGHLIGHTS, own::highlights),
                context.getOrChoose(BRIGHTNESS, own::brightness),
                context.getOrChoose(BLACKS, own::blacks),
                context.getOrChoose(WHITES, own::whites),
                context.getOrChoose(NEUTRALISE, own::cast),
                context.getOrChoose(SATURATION, own::saturation));
    }

    private ToneControls controls() {
        double need = need();
        double fullLift = day * byLook(NATURAL.shadows(need), INTERIOR.shadows(need));
        // Shade outdoors is meant to stay darker, so brightness must not make up for the smaller lift.
        double stops = stops(ShadowsHighlights.of(scene, (float) fullLift, 0).luma());
        double shadows = control(SHADOWS, fullLift * byLook(1 - (1 - OUTDOOR_LIFT) * kind.openAir(), 1));
        double viewLift = view() * (HIGHLIGHTS_FOR_SHADOWS * shadows + HIGHLIGHTS_FOR_BRIGHTNESS * stops);
        double highlights = control(
                HIGHLIGHTS,
                -Math.max(byLook(NATURAL.viewKept(), INTERIOR.viewKept()) * viewLift, RECOVERING * recoverable));
        float[] lifted =
                ShadowsHighlights.of(scene, (float) shadows, (float) highlights).luma();
        ToneHistogram tones = new ToneHistogram(lifted);
        ToneHistogram darks = new ToneHistogram(withColour(lifted));
        double median = tones.quantile(0.5);
        stops += kind.highKey() * Math.max(0, GlobalToneCurve.stops(median, scene.middle.quantile(0.5)) - stops);
        // Moving black and white must not move the middle.
        double middle = new GlobalToneCurve(strength * stops, 0, 0).at(median);
        double moved = ends(strength * stops, tones, darks).at(median);
        double brightness = control(BRIGHTNESS, stops + GlobalToneCurve.stops(moved, middle));
        GlobalToneCurve ends = ends(brightness, tones, darks);
        return new ToneControls(
                shadows,
                highlights,
                brightness,
                control(BLACKS, ends.blacks()),
                control(WHITES, ends.whites()),
                control(NEUTRALISE, byLook(NATURAL.cast() * lamplight(need), INTERIOR.cast())),
                control(SATURATION, SATURATION_FOR_SHADOWS * shadows));
    }

    private double byLook(double inNatural, double inInterior) {
        return inNatural + interior * (inInterior - inNatural);
    }

    /** {@code change} is from the default. Two decimals are all that the eye tells apart, and all that a report shows. */
    private double control(Parameter<Double> control, double change) {
        double limit = control.equals(BRIGHTNESS) ? 3 : 1;
        double value = control.defaultValue() + Math.min(Math.max(strength * change, -limit), limit);
        return Math.round(100 * value) / 100.0;
    }

    /** Returns how much of the room's cast is the light's and unwanted, from 0 to 1. Outdoors the cast belongs to the time of day, and stays. */
    private double lamplight(double need) {
        double warmth = scene.cast.warmth();
        double tinted =
                Math.max(need * SmoothStep.of(scene.cast.strength(), LAMPLIGHT), SmoothStep.of(warmth, TUNGSTEN));
        // Texture everywhere may be a wood or an ornate hall, so it counts half.
        double outdoors = (kind.outdoors() + kind.openAir()) / 2;
        return Math.max(0, tinted * (1 - Math.max(outdoors, kind.brightTop())) - UNSEEN_CAST) / (1 - UNSEEN_CAST);
    }

    /** Returns how much of the picture is darker than it should and could be, from 0 to 1. */
    private double need() {
        double sum = 0;
        for (int i = 0; i < scene.tone.length; i++) {
            float tone = Math.max(scene.tone[i], 0);
            float shortfall =
                    (float) Math.min(Math.sqrt(tone * WELL_LIT), BEYOND_BRIGHTEST * scene.brightest[i] + DARK) - tone;
            sum += shortfall > 0 ? shortfall * shortfall * shortfall * shortfall : 0;
        }
        return SmoothStep.of(Math.pow(sum / scene.tone.length, 0.25), NEED);
    }

    private double stops(float[] lifted) {
        double shown = BEYOND_BRIGHTEST * ToneHistogram.mean(scene.brightest, scene.room) + DARK;
        double room = ToneHistogram.mean(lifted, scene.room);
        return day
                * byLook(
                        NATURAL.brightness(GlobalToneCurve.stops(room, Math.min(NATURAL.roomTone(), shown))),
                        INTERIOR.brightness(GlobalToneCurve.stops(room, INTERIOR.roomTone())));
    }

    private double view() {
        double sum = 0;
        for (int i = 0; i < scene.room.length; i++) {
            sum += (1 - scene.room[i]) * (1 - scene.whiteness[i]);
        }
        return SmoothStep.of(sum / scene.room.length, VIEW_SHARE);
    }

    private double recoverable() {
        double sum = 0;
        for (int i = 0; i < scene.tone.length; i++) {
            sum += scene.luma[i] > NEARLY_WHITE ? scene.whiteness[i] * (1 - SmoothStep.of(scene.darkest[i], BLOWN)) : 0;
        }
        return SmoothStep.of(sum / scene.tone.length, RECOVERABLE_SHARE);
    }

    /** A deep red has little luma, but is not black. */
    private float[] withColour(float[] luma) {
        float[] tones = new float[luma.length];
        for (int i = 0; i < luma.length; i++) {
            tones[i] = luma[i] * (1 + scene.colourfulness[i] / 2);
        }
        return tones;
    }

    private GlobalToneCurve ends(double brightness, ToneHistogram tones, ToneHistogram darks) {
        GlobalToneCurve brightened = new GlobalToneCurve(brightness, 0, 0);
        double middle = brightened.at(tones.quantile(0.5));
        double haze = brightened.at(darks.quantile(BLACK_SHARE)) - Math.max(TRUE_BLACK, middle * inFrames(BLACK_SHARE));
        // Where the darkest tones are those of a whole subject, deepening them would undo its lift and raise its grain.
        haze = Math.min(
                haze,
                SUBJECT_SPREAD
                        * (brightened.at(darks.quantile(SUBJECT_SHARE)) - brightened.at(darks.quantile(BLACK_SHARE))));
        double dullness = Math.min(TRUE_WHITE, middle * inFrames(WHITE_SHARE) - WHITE_SLACK)
                - brightened.at(tones.quantile(WHITE_SHARE));
        // Raising the whites would clip again what the highlights have recovered.
        return new GlobalToneCurve(brightness, -end(haze), day * (1 - recoverable) * end(dullness));
    }

    private static double end(double distance) {
        return Math.min(Math.max(END_STRENGTH * distance / END_REACH, 0), MOST_END);
    }

    /** Returns a quantile divided by the median, as the well-exposed frames have it. */
    private double inFrames(double share) {
        return scene.meanOfFrames(
                0.5,
                k -> (scene.frames.get(k).quantile(share) + DARK / 6)
                        / (scene.frames.get(k).quantile(0.5) + DARK / 6));
    }
}
