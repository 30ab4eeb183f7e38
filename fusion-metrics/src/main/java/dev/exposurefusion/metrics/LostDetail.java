package dev.exposurefusion.metrics;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.metrics.internal.score.ScoreInputs;
import dev.exposurefusion.metrics.internal.score.ScoreTiles;
import dev.exposurefusion.metrics.internal.score.TextureLoss;
import java.util.List;

/**
 * The share of textured pixels that keep under a third of their best contrast: what clipping has wiped out. A pixel is
 * textured if its 7 x 7 window deviates by 6 levels of 255 or more in some frame. 0 is perfect.
 */
public final class LostDetail {
    private static final String NAME = "lost detail";

    private LostDetail() {}

    /**
     * Returns the share, from 0 to 1; 0 for a bracket with no texture.
     *
     * @throws InvalidInputException if there are no frames, or the pictures differ in size
     */
    public static double score(List<Image> frames, Image result) {
        return score(frames, result, Execution.standard());
    }

    /** Returns the share, computed on these threads. */
    public static double score(List<Image> frames, Image result, Execution execution) {
        return ScoreInputs.run(
                NAME, 1, frames, result, () -> tiles(frames, result).mean(0, execution.newEngine()));
    }

    /** Returns a grey float picture of the same size: 1 where detail is lost, 0 elsewhere. */
    public static Image map(List<Image> frames, Image result) {
        return map(frames, result, Execution.standard());
    }

    /** Returns the map, computed on these threads. */
    public static Image map(List<Image> frames, Image result, Execution execution) {
        return ScoreInputs.run(
                NAME, 1, frames, result, () -> tiles(frames, result).map(execution.newEngine()));
    }

    private static ScoreTiles tiles(List<Image> frames, Image result) {
        return new ScoreTiles(
                ScoreInputs.lumas(frames, result), TextureLoss.MARGIN, width -> new TextureLoss(frames.size(), width));
    }
}
