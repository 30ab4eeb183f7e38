package dev.exposurefusion.align.internal;

/** A grey view of a frame, in which each pixel is the mean of a square block of the frame's. */
public interface Level {
    int width();

    int height();

    /** Returns the side of a block, in the frame's pixels. */
    int step();

    /** Copies a rectangle, which lies within the level, to rows of {@code stride} from {@code out[offset]} on. Masked pixels are NaN. */
    void read(int x, int y, int columns, int rows, float[] out, int offset, int stride);
}
