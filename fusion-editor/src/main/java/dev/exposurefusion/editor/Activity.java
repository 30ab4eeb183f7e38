package dev.exposurefusion.editor;

import dev.exposurefusion.pipeline.Pipeline;

/** How far some work has come, for a progress bar. */
final class Activity {
    private volatile String step = "";
    private volatile double share;

    /** Starts again from nothing, and returns a pipeline that reports here. */
    Pipeline following(Pipeline pipeline) {
        step = "";
        share = 0;
        return pipeline.onStep(begun -> step = begun).onProgress(done -> share = done);
    }

    String step() {
        return step;
    }

    double share() {
        return share;
    }
}
