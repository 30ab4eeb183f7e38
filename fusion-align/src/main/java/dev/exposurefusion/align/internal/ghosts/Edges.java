package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.List;

/** Paints in what aligned frames do not cover, so that the result keeps its tone and colour out to its edges. */
public final class Edges {
    private Edges() {}

    /** The list is changed in place. The frames must have no masks but those that alignment gave them. */
    public static void fill(List<Image> frames, int reference, Glances glances, Execution execution) {
        if (frames.stream().anyMatch(frame -> frame.mask().isPresent())) {
            new Chain(frames, reference, glances)
                    .run(
                            (link, guide, next) -> new Chain.Parts(
                                    guide.pair().mask(), guide.pair().mask(), true),
                            execution);
        }
    }
}
