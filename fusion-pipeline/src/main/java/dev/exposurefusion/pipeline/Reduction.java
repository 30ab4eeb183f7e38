package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.internal.shared.Resampling;
import java.util.List;

/** Smaller copies of frames, for a result that is smaller still. */
final class Reduction {
    static final int GREATEST = 64;

    private Reduction() {}

    /** Returns the greatest power of two that the sides can be divided by, keeping this longer side and these pixels. */
    static int of(int width, int height, int longerSide, long leastPixels) {
        int reduction = 1;
        while (reduction < GREATEST
                && Math.max(width, height) / (2L * reduction) >= longerSide
                && (long) Resampling.reduced(width, 2 * reduction) * Resampling.reduced(height, 2 * reduction)
                        >= leastPixels) {
            reduction *= 2;
        }
        return reduction;
    }

    static List<Image> apply(List<Image> frames, int reduction, Execution execution) {
        Engine engine = execution.newEngine();
        return frames.stream()
                .map(frame -> Resampling.reduced(frame, reduction, engine))
                .toList();
    }
}
