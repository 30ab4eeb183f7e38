package dev.exposurefusion.align.internal;

/** A grey view of a frame, in which each pixel is the mean of a square block of the frame's. */
public interface Level {
    int width();

    int height();

    /** Returns the side of a block, in the frame's pixels. */
    int step();

    /** Copies part of a row, which lies within the level, to {@code out[offset]} on. Masked pixels are NaN. */
    void read(int x, int y, int length, float[] out, int offset);
}
