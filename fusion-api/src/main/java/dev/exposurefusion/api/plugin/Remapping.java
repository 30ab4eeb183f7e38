package dev.exposurefusion.api.plugin;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a {@link Remapper} made.
 *
 * @param frames the frames to fuse; at least one
 * @param restore turns their blend back into a picture, for a remapper that changed the colour space
 */
public record Remapping(List<Frame> frames, UnaryOperator<Raster> restore) {
    /** Copies the list. */
    public Remapping {
        frames = List.copyOf(frames);
    }

    /** Returns frames whose blend is already a picture. */
    public static Remapping of(List<Frame> frames) {
        return new Remapping(frames, UnaryOperator.identity());
    }
}
