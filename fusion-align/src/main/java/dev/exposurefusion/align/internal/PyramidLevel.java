package dev.exposurefusion.align.internal;

/** A grey view of a frame, in which each pixel is the mean of a square block of the frame's. */
public abstract class PyramidLevel {
    public final int width;
    public final int height;

    /** The side of a block, in pixels of the frame. */
    public final int step;

    protected PyramidLevel(int width, int height, int step) {
        this.width = width;
        this.height = height;
        this.step = step;
    }

    /** Copies a rectangle inside the level to {@code out}, from {@code offset} on, in rows of {@code stride}. Masked pixels are NaN. */
    public abstract void read(int x, int y, int columns, int rows, float[] out, int offset, int stride);
}
