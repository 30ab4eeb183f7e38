package dev.exposurefusion.align.internal.ghosts;

/** A part of the frames. */
@FunctionalInterface
public interface Region {
    /** Tells whether it holds this pixel. */
    boolean holds(int x, int y);
}
