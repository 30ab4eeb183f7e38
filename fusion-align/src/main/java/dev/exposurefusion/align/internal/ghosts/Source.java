package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;

/**
 * Another exposure, and what it predicts of a frame. It is the pair's guide.
 *
 * @param execution what compares the two; it reports no progress
 */
record Source(Image image, Image glance, Pair pair, Prediction prediction, Execution execution) {
    static Source of(Image image, Image glance, Image frameGlance, Execution execution) {
        Pair pair = new Pair(glance, frameGlance);
        return new Source(image, glance, pair, new Prediction(pair, pair.mask()), execution);
    }

    /** Returns it with curves that some cells had no part in. Water that one frame smooths would leave a step in them. */
    Source ignoring(CellMask cells) {
        return new Source(image, glance, pair, new Prediction(pair, cells), execution);
    }

    boolean shows(int cell) {
        return glance.mask().isEmpty() || glance.mask().get().sample(0, cell % pair.columns, cell / pair.columns) > 0;
    }

    /** Returns the level that it predicts for a cell, or the least that it allows if it is clipped. */
    float expected(int channel, int cell) {
        return prediction.expected[channel][pair.guide[channel][cell] & 0xFF];
    }

    Comparison compare() {
        return new Comparison(pair, prediction, execution);
    }
}
