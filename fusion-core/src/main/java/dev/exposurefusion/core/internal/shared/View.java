package dev.exposurefusion.core.internal.shared;

/** What is wanted of a result. */
public sealed interface View {
    View WHOLE = new Whole();

    /** A preview from larger frames than this keeps no planes of their size. */
    long MOST_KEPT_PIXELS = 8_000_000;

    record Whole() implements View {}

    /** All of it, smaller. */
    record Preview(int width, int height) implements View {}

    /** A part, at 100%. */
    record Region(int x, int y, int width, int height) implements View {}
}
