package dev.exposurefusion.api.plugin;

import java.util.List;

/**
 * Says how much each pixel of a frame deserves to be in the result. The engine raises each metric to its exponent,
 * multiplies the metrics, and normalises across the frames.
 */
public interface WeightMetric extends Part {
    /** Returns finite weights of 0 or more, of the frame's size: one channel, or one for each that is blended. */
    Raster measure(Frame frame, Context context);

    /** Returns the weights of all frames. Override it when a frame's weight depends on the others, as in a softmax. */
    default List<Raster> measureAll(List<Frame> frames, Context context) {
        return frames.stream().map(frame -> measure(frame, context)).toList();
    }
}
