package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;

import dev.exposurefusion.align.internal.Glances;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import java.util.List;

/** Makes all frames show, in one region, what one of them has there. */
public final class Taking {
    private Taking() {}

    /** The list is changed in place. */
    public static void take(List<Image> frames, int frame, Region region, Glances glances, Execution execution) {
        Chain chain = new Chain(frames, frame, glances);
        CellMask cells = chain.cells(region);
        chain.run(
                (link, guide, next) -> {
                    Comparison compared = guide.compare();
                    CellMask wrong = Ghosts.continued(compared.suspects().and(cells), guide, next)
                            .and(cells);
                    // In deep shadows a lighter frame is the better picture of the same thing, as long as it is the
                    // same.
                    CellMask held =
                            guide.prediction().darkens() ? cells : guide.pair().atLeast(DIM, cells);
                    return new Chain.Parts(
                            held.or(Ghosts.solid(wrong, compared.alike).and(cells)), wrong, false);
                },
                execution);
    }
}
