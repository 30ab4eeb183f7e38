package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;

/**
 * A rectangle of a canvas, in pixels.
 *
 * @param x its first column, 0 or more
 * @param y its first row, 0 or more
 * @param width its number of columns
 * @param height its number of rows
 */
public record Extent(int x, int y, int width, int height) {
    /** Throws a {@link ConfigurationException} if it is empty or out of range. */
    public Extent {
        if (x < 0 || y < 0 || width < 1 || height < 1 || x + width < 0 || y + height < 0) {
            throw new ConfigurationException("an area cannot be " + width + " x " + height + " at " + x + ", " + y);
        }
    }
}
