package dev.exposurefusion.core;

/** Which pixels of a result to render. */
public sealed interface View {
    /** The whole result at its full size. */
    View WHOLE = new Whole();

    /** The type of {@link #WHOLE}. */
    record Whole() implements View {}

    /**
     * The whole result, resampled to another size.
     *
     * @param width in pixels
     * @param height in pixels
     */
    record Preview(int width, int height) implements View {}

    /**
     * A rectangle of the full-size result, with exactly its pixels.
     *
     * @param x the left column
     * @param y the top row
     * @param width in pixels
     * @param height in pixels
     */
    record Region(int x, int y, int width, int height) implements View {}
}
