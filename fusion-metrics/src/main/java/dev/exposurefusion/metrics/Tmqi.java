package dev.exposurefusion.metrics;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.metrics.internal.score.GreyPlane;
import dev.exposurefusion.metrics.internal.score.Naturalness;
import dev.exposurefusion.metrics.internal.score.SceneLuminance;
import dev.exposurefusion.metrics.internal.score.ScoreInputs;
import dev.exposurefusion.metrics.internal.score.ScoreTiles;
import dev.exposurefusion.metrics.internal.score.StructuralFidelity;
import java.util.List;

/**
 * The tone-mapped image quality index of a picture against its radiance map (Yeganeh and Wang 2013). Each figure runs
 * from 0 to 1, and 1 is best. Negative and NaN radiance count as 0, and infinite radiance as the brightest finite.
 *
 * @param quality the index itself, which combines the other two
 * @param fidelity how well the scene's visible structure is kept, over five scales
 * @param naturalness how typical of photographs the picture's brightness and contrast are
 */
public record Tmqi(double quality, double fidelity, double naturalness) {
    /** The shortest side, in pixels, of a picture that can be scored. */
    private static final int LEAST_SIDE = 176;

    private static final String NAME = "TMQI";
    private static final double[] SCALE_WEIGHTS = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};

    /** In cycles a degree. */
    private static final double FINEST_FREQUENCY = 16;

    /**
     * Scores a picture against linear radiance.
     *
     * @throws InvalidInputException if the two differ in size or are under 176 pixels a side
     */
    public static Tmqi score(Image radiance, Image picture) {
        return score(radiance, picture, Execution.standard());
    }

    /** Scores a picture on these threads. */
    public static Tmqi score(Image radiance, Image picture, Execution execution) {
        return ScoreInputs.run(NAME, LEAST_SIDE, List.of(radiance), picture, () -> {
            Engine engine = execution.newEngine();
            List<GreyPlane> planes = planes(radiance, picture, engine);
            double naturalness = Naturalness.of(planes.get(1), engine);
            double fidelity = 1;
            for (int scale = 0; scale < SCALE_WEIGHTS.length; scale++) {
                if (scale > 0) {
                    planes = planes.stream().map(plane -> plane.halve(engine)).toList();
                }
                double mean = tiles(planes, scale).mean(StructuralFidelity.MARGIN, engine);
                fidelity *= Math.pow(Math.min(Math.max(mean, 0), 1), SCALE_WEIGHTS[scale]);
            }
            double quality = 0.8012 * Math.pow(fidelity, 0.3046) + 0.1988 * Math.pow(naturalness, 0.7088);
            return new Tmqi(quality, fidelity, naturalness);
        });
    }

    /** Returns each pixel's fidelity at the finest scale, from -1 to 1, as a grey float picture of the same size. */
    public static Image map(Image radiance, Image picture) {
        return map(radiance, picture, Execution.standard());
    }

    /** Returns the map, computed on these threads. */
    public static Image map(Image radiance, Image picture, Execution execution) {
        return ScoreInputs.run(NAME, LEAST_SIDE, List.of(radiance), picture, () -> {
            Engine engine = execution.newEngine();
            return tiles(planes(radiance, picture, engine), 0).map(engine);
        });
    }

    private static List<GreyPlane> planes(Image radiance, Image picture, Engine engine) {
        return List.of(SceneLuminance.of(radiance, engine), GreyPlane.displayLuminance(picture));
    }

    private static ScoreTiles tiles(List<GreyPlane> planes, int scale) {
        double frequency = FINEST_FREQUENCY / (1 << scale);
        return new ScoreTiles(planes, StructuralFidelity.MARGIN, width -> new StructuralFidelity(frequency, width));
    }
}
