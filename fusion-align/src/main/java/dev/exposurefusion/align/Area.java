package dev.exposurefusion.align;

/**
 * A rectangle of the reference frame, in pixels.
 *
 * @param x its first column
 * @param y its first row
 * @param width its number of columns
 * @param height its number of rows
 */
public record Area(int x, int y, int width, int height) {}
