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
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BRACKETED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.END_REACH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.END_STRENGTH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGHLIGHTS_FOR_BRIGHTNESS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGHLIGHTS_FOR_SHADOWS;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LAMPLIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.MOST_END;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NEED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OPEN_SKY;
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
 * Sets the controls that were not given, as a camera's automatic mode does. If the user raises {@code shadows},
 * the automatic {@code brightness} is reduced to compensate; lowering a control is not compensated. Every rule is continuous in the scene.
 */
public final class Meter {
    /** The look as the blender declares it. Reports and {@code Fusion.parameters()} give its values as words. */
    public static final Parameter<String> LOOK_NAME = Parameter.choice(
            LOOK.name(),
            LOOK.defaultValue().toString(),
            LOOK.choices().stream().map(Look::toString).toList(),
            LOOK.help());

    private final Scene scene;
    private final LookTuning.Preset preset;
    private final Context context;

    /** Both from 0 to 1: how surely the frames differ in exposure, and how surely it is not night. */
    private final double strength;

    private final double day;

    private Meter(Scene scene, LookTuning.Preset preset, List<Double> exposures, Context context) {
        this.scene = scene;
        this.preset = preset;
        this.context = context;
        this.strength = preset.indoors() ? 1 : SmoothStep.of(scene.span, BRACKETED);
        this.day = preset.indoors() ? 1 : NightDetection.share(scene, exposures);
    }

    /** {@code exposures} has each frame's in stops, or is empty. The scene is analysed only if the look meters it. */
    public static ToneControls controls(
            Supplier<Scene> scene, List<Double> exposures, boolean positioned, Context context) {
        // The layers of a panorama must match, and each would be metered differently.
        Look usual = positioned ? Look.NEUTRAL : LOOK.defaultValue();
        return switch (LOOK.parse(context.getOrChoose(LOOK_NAME, usual::toString))) {
            case NATURAL -> new Meter(scene.get(), LookTuning.NATURAL, exposures, context).controls();
            case INTERIOR -> new Meter(scene.get(), LookTuning.INTERIOR, exposures, context).controls();
            case NEUTRAL ->
                new ToneControls(
                        context.get(SHADOWS),
                        context.get(HIGHLIGHTS),
                        context.get(BRIGHTNESS),
                        context.get(BLACKS),
                        context.get(WHITES),
                        context.get(NEUTRALISE),
                        context.get(SATURATION));
        };
    }

    private ToneControls controls() {
        double givenStops = Math.max(0, context.getOrChoose(BRIGHTNESS, () -> 0.0));
        double need = need(givenStops);
        double ownShadows = day * (preset.leastShadows() + (preset.mostShadows() - preset.leastShadows()) * need);
        double shadows = choose(SHADOWS, ownShadows);
        double ownStops = stops(ShadowsHighlights.of(scene, (float) Math.max(shadows, ownShadows), 0)
                .luma());
        double firstStops = choose(BRIGHTNESS, ownStops);
        double highlights = choose(
                HIGHLIGHTS,
                -preset.viewKept()
                        * view()
                        * (HIGHLIGHTS_FOR_SHADOWS * ownShadows + HIGHLIGHTS_FOR_BRIGHTNESS * ownStops));

        float[] lifted =
                ShadowsHighlights.of(scene, (float) shadows, (float) highlights).luma();
        ToneHistogram tones = new ToneHistogram(lifted);
        ToneHistogram darks = new ToneHistogram(withColour(lifted));
        // Moving black and white must not move the middle.
        double middle = new GlobalToneCurve(firstStops, 0, 0).at(tones.quantile(0.5));
        double moved = ends(firstStops, tones, darks).at(tones.quantile(0.5));
        double brightness = choose(BRIGHTNESS, ownStops + GlobalToneCurve.stops(moved, middle));
        GlobalToneCurve ends = ends(brightness, tones, darks);

        double lamplit = preset.indoors() ? 1 : lamplight(need);
        return new ToneControls(
                shadows,
                highlights,
                brightness,
                choose(BLACKS, ends.blacks()),
                choose(WHITES, ends.whites()),
                choose(NEUTRALISE, preset.cast() * lamplit),
                choose(SATURATION, SATURATION_FOR_SHADOWS * Math.min(Math.max(shadows, 0), ownShadows)));
    }

    /** {@code change} is from the default. Two decimals are all that the eye tells apart, and all that a report shows. */
    private double choose(Parameter<Double> control, double change) {
        double limit = control.equals(BRIGHTNESS) ? 3 : 1;
        double value = control.defaultValue() + Math.min(Math.max(strength * change, -limit), limit);
        return context.getOrChoose(control, () -> Math.round(100 * value) / 100.0);
    }

    /** Returns how much of the room's cast is the light's and unwanted, from 0 to 1. Under an open sky the cast belongs to the time of day, and stays. */
    private double lamplight(double need) {
        double tinted = Math.max(
                need * SmoothStep.of(scene.cast.warmth(), LAMPLIGHT), SmoothStep.of(-scene.cast.blue(), TUNGSTEN));
        double share = tinted * (1 - SmoothStep.of(1 - scene.meanOfTop(scene.room), OPEN_SKY));
        return Math.max(0, share - UNSEEN_CAST) / (1 - UNSEEN_CAST);
    }

    /** Returns how much of the picture is darker than it should and could be, from 0 to 1. */
    private double need(double givenStops) {
        float gain = (float) Math.pow(2, givenStops / DISPLAY_GAMMA);
        double sum = 0;
        for (int i = 0; i < scene.tone.length; i++) {
            float tone = Math.max(scene.tone[i], 0);
            float shortfall = (float) Math.min(Math.sqrt(tone * WELL_LIT), BEYOND_BRIGHTEST * scene.brightest[i] + DARK)
                    - gain * tone;
            sum += shortfall > 0 ? shortfall * shortfall * shortfall * shortfall : 0;
        }
        return SmoothStep.of(Math.pow(sum / scene.tone.length, 0.25), NEED);
    }

    private double stops(float[] lifted) {
        double shown = ToneHistogram.mean(scene.brightest, scene.room);
        double goal =
                preset.indoors() ? preset.roomTone() : Math.min(preset.roomTone(), BEYOND_BRIGHTEST * shown + DARK);
        return day
                * Math.min(
                        Math.max(
                                preset.pull() * GlobalToneCurve.stops(ToneHistogram.mean(lifted, scene.room), goal), 0),
                        preset.mostStops());
    }

    private double view() {
        double sum = 0;
        for (int i = 0; i < scene.room.length; i++) {
            sum += (1 - scene.room[i]) * (1 - scene.whiteness[i]);
        }
        return SmoothStep.of(sum / scene.room.length, VIEW_SHARE);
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
        return new GlobalToneCurve(brightness, -end(haze), day * end(dullness));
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
