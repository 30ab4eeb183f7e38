package dev.exposurefusion.core.internal.look;

import static dev.exposurefusion.core.internal.look.LookTuning.AFTER_NIGHT;
import static dev.exposurefusion.core.internal.look.LookTuning.BRIGHT_PLACES;
import static dev.exposurefusion.core.internal.look.LookTuning.DARK;
import static dev.exposurefusion.core.internal.look.LookTuning.DARK_SCENE;
import static dev.exposurefusion.core.internal.look.LookTuning.DARK_TOP;
import static dev.exposurefusion.core.internal.look.LookTuning.DAYLIGHT;
import static dev.exposurefusion.core.internal.look.LookTuning.DIM_LIFT;
import static dev.exposurefusion.core.internal.look.LookTuning.DISPLAY_GAMMA;
import static dev.exposurefusion.core.internal.look.LookTuning.FILLED;
import static dev.exposurefusion.core.internal.look.LookTuning.NIGHT_LIFT;
import static dev.exposurefusion.core.internal.look.LookTuning.OPENED;
import static dev.exposurefusion.core.internal.look.LookTuning.STRONG_WARMTH;

import java.util.List;

/** Tells a dark room, which wants lifting, from a night, which does not. A histogram alone cannot. */
final class Daylight {
    private static final double MIDDLE_GREY = 0.18;

    private Daylight() {}

    /** Returns the share of the full lift that a scene should get. {@code exposures} has each frame's in stops, or is empty. */
    static double share(Scene scene, List<Double> exposures) {
        // A photographer who wants the shadows seen shoots a frame that shows them.
        double opened = Ramp.of(Histogram.mean(scene.brightest), OPENED);
        double dim = Ramp.of(scene.cast.warmth(), STRONG_WARMTH)
                * Ramp.of(new Histogram(scene.brightest).quantile(0.25), FILLED);
        if (exposures.isEmpty()) {
            opened *= 1 - nightSky(scene);
        } else {
            opened *= Ramp.of(exposureValue(scene, exposures, 0.5), AFTER_NIGHT);
            dim = Math.max(dim, Ramp.of(exposureValue(scene, exposures, BRIGHT_PLACES), DAYLIGHT));
        }
        return NIGHT_LIFT + (1 - NIGHT_LIFT) * Math.max(opened, DIM_LIFT * dim);
    }

    /** Returns how surely a scene is dark, and much darker still overhead. */
    private static double nightSky(Scene scene) {
        double light = Histogram.mean(scene.light);
        return (1 - Ramp.of(light, DARK_SCENE))
                * (1 - Ramp.of(scene.meanOfTop(scene.light) / (light + DARK / 10), DARK_TOP));
    }

    /** Returns the light of a quantile of the scene, at ISO 100. */
    private static double exposureValue(Scene scene, List<Double> exposures, double share) {
        return scene.meanOfFrames(share, k -> {
            double level = Math.max(scene.frames.get(k).quantile(share), DARK);
            return Math.log(Math.pow(level, DISPLAY_GAMMA) / MIDDLE_GREY) / Math.log(2) - exposures.get(k);
        });
    }
}
