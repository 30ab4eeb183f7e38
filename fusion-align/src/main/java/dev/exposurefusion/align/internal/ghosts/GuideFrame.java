package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;

/**
 * The exposure from which a frame is predicted, with the proxies of both and the tone curves between them.
 *
 * @param execution runs the comparison, and reports no progress
 */
record GuideFrame(Image image, Image proxy, ProxyPair pair, TonePrediction prediction, Execution execution) {
    static GuideFrame of(Image image, Image proxy, Image frameProxy, Execution execution) {
        ProxyPair pair = new ProxyPair(proxy, frameProxy);
        return new GuideFrame(image, proxy, pair, new TonePrediction(pair, pair.mask()), execution);
    }

    /** Returns a copy whose curves ignore some cells. Water that only one frame blurs would otherwise put a step in them. */
    GuideFrame ignoring(CellMask cells) {
        return new GuideFrame(image, proxy, pair, new TonePrediction(pair, cells), execution);
    }

    boolean isVisible(int cell) {
        return proxy.mask().isEmpty() || proxy.mask().get().sample(0, cell % pair.columns, cell / pair.columns) > 0;
    }

    /** Returns the frame's predicted level in a cell, which is a lower bound if the guide is clipped. */
    float expected(int channel, int cell) {
        return prediction.expected[channel][pair.guide[channel][cell] & 0xFF];
    }

    FrameDifference compare() {
        return new FrameDifference(pair, prediction, execution);
    }
}
