package dev.exposurefusion.metrics;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.metrics.internal.score.GreyPlane;
import dev.exposurefusion.metrics.internal.score.ScoreInputs;
import dev.exposurefusion.metrics.internal.score.ScoreTiles;
import dev.exposurefusion.metrics.internal.score.StructureSimilarity;
import java.util.Arrays;
import java.util.List;

/**
 * The structural similarity of a result to its bracket, at three scales (Ma, Zeng and Wang 2015). 1 is perfect; good
 * fusions score above 0.95. It is blind to colour and to overall brightness.
 */
public final class MefSsim {
    /** The shortest side, in pixels, of a picture that can be scored. */
    private static final int LEAST_SIDE = 44;

    private static final String NAME = "MEF-SSIM";
    private static final double[] SCALE_WEIGHTS = {0.0448, 0.2856, 0.3001};

    private MefSsim() {}

    /**
     * Returns the score, from 0 to 1.
     *
     * @throws InvalidInputException if there are no frames, or the pictures differ in size or are under 44 pixels a side
     */
    public static double score(List<Image> frames, Image result) {
        return score(frames, result, Execution.standard());
    }

    /** Returns the score, computed on these threads. */
    public static double score(List<Image> frames, Image result, Execution execution) {
        return ScoreInputs.run(NAME, LEAST_SIDE, frames, result, () -> {
            Engine engine = execution.newEngine();
            List<GreyPlane> planes = ScoreInputs.lumas(frames, result);
            double total = Arrays.stream(SCALE_WEIGHTS).sum();
            double score = 1;
            for (int scale = 0; scale < SCALE_WEIGHTS.length; scale++) {
                if (scale > 0) {
                    planes = planes.stream().map(plane -> plane.halve(engine)).toList();
                }
                double similarity = tiles(planes).mean(StructureSimilarity.MARGIN, engine);
                score *= Math.pow(Math.min(Math.max(similarity, 0), 1), SCALE_WEIGHTS[scale] / total);
            }
            return score;
        });
    }

    /** Returns each pixel's similarity at the finest scale, from -1 to 1, as a grey float picture of the same size. */
    public static Image map(List<Image> frames, Image result) {
        return map(frames, result, Execution.standard());
    }

    /** Returns the map, computed on these threads. */
    public static Image map(List<Image> frames, Image result, Execution execution) {
        return ScoreInputs.run(
                NAME,
                LEAST_SIDE,
                frames,
                result,
                () -> tiles(ScoreInputs.lumas(frames, result)).map(execution.newEngine()));
    }

    private static ScoreTiles tiles(List<GreyPlane> planes) {
        return new ScoreTiles(
                planes, StructureSimilarity.MARGIN, width -> new StructureSimilarity(planes.size() - 1, width));
    }
}
