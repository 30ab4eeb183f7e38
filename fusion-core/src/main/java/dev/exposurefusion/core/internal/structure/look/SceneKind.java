package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.AFTER_NIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BLACK_TOP;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BRIGHT_PLACES;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK_SCENE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK_TOP;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DAYLIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DIM_LIFT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DUSK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.FILLED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.GREENERY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGH_KEY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.HIGH_KEY_SHARE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.LEAVES;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NIGHT_LIFT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OPENED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OPEN_SKY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OVEREXPOSED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SKY;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONG_WARMTH;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.SUNLIT;

import java.util.List;

/**
 * Tells apart scenes that have like histograms but want other tones, such as a dark room and a night. Each answer runs from 0 to 1.
 *
 * @param exposures each frame's in stops, or none
 */
record SceneKind(Scene scene, List<Double> exposures) {
    private static final double MIDDLE_GREY = 0.18;

    /** Returns the share of the full lift that the scene should get. A night gets little. */
    double day() {
        // If even the brightest frame is dark, the photographer meant the scene to stay dark.
        double opened = SmoothStep.of(ToneHistogram.mean(scene.brightest), OPENED);
        double dim = SmoothStep.of(scene.cast.warmth(), STRONG_WARMTH)
                * SmoothStep.of(new ToneHistogram(scene.brightest).quantile(0.25), FILLED);
        if (exposures.isEmpty()) {
            opened *= 1 - nightSky(DARK_SCENE, DARK_TOP);
        } else {
            opened *= SmoothStep.of(exposureValue(0.5), AFTER_NIGHT);
            dim = Math.max(dim, daylight());
        }
        return NIGHT_LIFT + (1 - NIGHT_LIFT) * Math.max(opened, DIM_LIFT * dim);
    }

    /** Returns how surely the scene is not a room: it has a sky, is full of plants, or has more light than any room. */
    double outdoors() {
        // A lit ceiling may look like a white sky, but has far less light.
        double sky = SmoothStep.of(
                scene.signs.blueSky() + scene.signs.whiteSky() * (exposures.isEmpty() ? 1 : daylight()), SKY);
        double plants = SmoothStep.of(scene.signs.greenery(), GREENERY);
        double sunlit = exposures.isEmpty() ? 0 : SmoothStep.of(exposureValue(0.5), SUNLIT);
        return Math.max(Math.max(sky, nightSky(DUSK, BLACK_TOP)), Math.max(plants, sunlit));
    }

    /** Like {@link #outdoors}, but texture everywhere counts too. An autumn wood has that, and so has an ornate hall. */
    double openAir() {
        return Math.max(outdoors(), SmoothStep.of(scene.signs.leastTexture(), LEAVES));
    }

    /** Returns how surely there is a sky or a tall window overhead, so that a warm cast may be a sunset's. */
    double brightTop() {
        return SmoothStep.of(1 - scene.meanOfTop(scene.room), OPEN_SKY);
    }

    /** Returns how surely the photographer meant the scene to be bright, as snow is: the middle frame shows it so, without clipping. */
    double highKey() {
        return SmoothStep.of(scene.middle.quantile(0.5), HIGH_KEY)
                * (1 - SmoothStep.of(scene.middle.quantile(HIGH_KEY_SHARE), OVEREXPOSED));
    }

    /** Returns how surely the middle frame is dark, and the scene much darker still overhead. */
    private double nightSky(float[] dark, float[] overhead) {
        double top = scene.meanOfTop(scene.light) / (ToneHistogram.mean(scene.light) + DARK / 10);
        return (1 - SmoothStep.of(scene.middle.quantile(DARK_SHARE), dark)) * (1 - SmoothStep.of(top, overhead));
    }

    private double daylight() {
        return SmoothStep.of(exposureValue(BRIGHT_PLACES), DAYLIGHT);
    }

    /** Returns the exposure value, at ISO 100, of a quantile of the scene's light. */
    private double exposureValue(double share) {
        return scene.meanOfFrames(share, k -> {
            double level = Math.max(scene.frames.get(k).quantile(share), DARK);
            return Math.log(Math.pow(level, DISPLAY_GAMMA) / MIDDLE_GREY) / Math.log(2) - exposures.get(k);
        });
    }
}
