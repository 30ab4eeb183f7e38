package dev.exposurefusion.core.internal.shared;

/** What is wanted of a result. */
public sealed interface View {
    View WHOLE = new Whole();

    record Whole() implements View {}

    /** All of it, smaller. */
    record Preview(int width, int height) implements View {}

    /** A part, at 100%. */
    record Region(int x, int y, int width, int height) implements View {}
}
