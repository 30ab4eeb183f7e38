package dev.exposurefusion.core.internal.structure.look;

import static dev.exposurefusion.core.internal.structure.look.LookTuning.AFTER_NIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.BRIGHT_PLACES;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK_SCENE;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DARK_TOP;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DAYLIGHT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DIM_LIFT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.FILLED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.NIGHT_LIFT;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.OPENED;
import static dev.exposurefusion.core.internal.structure.look.LookTuning.STRONG_WARMTH;

import java.util.List;

/** Tells a dark room, which should be lightened, from a night scene, which should not. A histogram alone cannot. */
final class NightDetection {
    private static final double MIDDLE_GREY = 0.18;

    private NightDetection() {}

    /** Returns the share of the full lift that a scene should get. {@code exposures} has each frame's in stops, or is empty. */
    static double share(Scene scene, List<Double> exposures) {
        // If even the brightest frame is dark, the photographer meant the scene to stay dark.
        double opened = SmoothStep.of(ToneHistogram.mean(scene.brightest), OPENED);
        double dim = SmoothStep.of(scene.cast.warmth(), STRONG_WARMTH)
                * SmoothStep.of(new ToneHistogram(scene.brightest).quantile(0.25), FILLED);
        if (exposures.isEmpty()) {
            opened *= 1 - nightSky(scene);
        } else {
            opened *= SmoothStep.of(exposureValue(scene, exposures, 0.5), AFTER_NIGHT);
            dim = Math.max(dim, SmoothStep.of(exposureValue(scene, exposures, BRIGHT_PLACES), DAYLIGHT));
        }
        return NIGHT_LIFT + (1 - NIGHT_LIFT) * Math.max(opened, DIM_LIFT * dim);
    }

    /** Returns how surely a scene is dark, and much darker still overhead. */
    private static double nightSky(Scene scene) {
        double light = ToneHistogram.mean(scene.light);
        return (1 - SmoothStep.of(light, DARK_SCENE))
                * (1 - SmoothStep.of(scene.meanOfTop(scene.light) / (light + DARK / 10), DARK_TOP));
    }

    /** Returns the exposure value, at ISO 100, of a quantile of the scene's light. */
    private static double exposureValue(Scene scene, List<Double> exposures, double share) {
        return scene.meanOfFrames(share, k -> {
            double level = Math.max(scene.frames.get(k).quantile(share), DARK);
            return Math.log(Math.pow(level, DISPLAY_GAMMA) / MIDDLE_GREY) / Math.log(2) - exposures.get(k);
        });
    }
}
