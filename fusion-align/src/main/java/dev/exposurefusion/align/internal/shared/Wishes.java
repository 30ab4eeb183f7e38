package dev.exposurefusion.align.internal.shared;

import java.util.List;
import java.util.OptionalInt;

/**
 * What is to be done to make frames agree.
 *
 * @param alignsLocally whether alignment also follows parallax, and fills the edges that a frame does not cover
 * @param stacks whether each frame is aligned with its neighbour, as in a focus stack
 * @param wraps whether the left and right edges meet
 * @param reference the frame that the user chose
 * @param takes where the user wants to see a certain frame; the later overrules the earlier
 */
public record Wishes(
        boolean aligns,
        boolean alignsLocally,
        boolean deghosts,
        boolean stacks,
        boolean crops,
        boolean wraps,
        OptionalInt reference,
        List<Take> takes) {}
