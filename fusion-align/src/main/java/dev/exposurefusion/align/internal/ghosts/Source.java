package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;

/** Another exposure, and what it predicts of a frame. It is the pair's guide. */
record Source(Image image, Image glance, Pair pair, Prediction prediction) {
    static Source of(Image image, Image glance, Image frameGlance) {
        Pair pair = new Pair(glance, frameGlance);
        return new Source(image, glance, pair, new Prediction(pair));
    }

    boolean shows(int cell) {
        return glance.mask().isEmpty() || glance.mask().get().sample(0, cell % pair.columns, cell / pair.columns) > 0;
    }

    /** Returns the level that it predicts for a cell. */
    float expected(int channel, int cell) {
        return prediction.expected[channel][pair.guide[channel][cell] & 0xFF];
    }

    /** Returns the level that it predicts for a cell, or the least that it allows if it is clipped. */
    float least(int channel, int cell) {
        return prediction.least[channel][pair.guide[channel][cell] & 0xFF];
    }

    Comparison compare() {
        return new Comparison(pair, prediction);
    }
}
