package dev.exposurefusion.cli.pipeline;

import dev.exposurefusion.align.Alignment;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import java.util.List;

/**
 * Frames that are ready to be fused, and how they were made so.
 *
 * @param frames the frames; {@link Pipeline#fuse} empties the list
 * @param reference the index of the reference frame
 * @param transforms for each frame, what takes a pixel of the uncropped reference to that frame's
 * @param area the part of the reference that the frames show
 * @param warnings the frames that could not be aligned
 */
public record Bracket(
        List<Image> frames, int reference, List<Transform> transforms, Area area, List<Alignment.Warning> warnings) {}
