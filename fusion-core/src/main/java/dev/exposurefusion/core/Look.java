package dev.exposurefusion.core;

import java.util.Locale;

/** How {@code structure} meters a scene to set the controls that are not given. */
public enum Look {
    /** Open shadows, with a true black and white. Night stays night. */
    NATURAL,
    /** Light, neutral walls, and the view in its own colours. */
    INTERIOR,
    /** No metering. */
    NEUTRAL;

    /** Returns the word that users type, and that reports and saved settings hold. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
