package dev.exposurefusion.align.internal;

import dev.exposurefusion.align.Transform;

/** Makes transforms, and changes their units. */
public final class Transforms {
    private Transforms() {}

    public static Transform shift(double x, double y) {
        return Transform.of(1, 0, x, 0, 1, y, 0, 0, 1);
    }

    /** Returns the same movement in coordinates p such that the given one's are {@code scale * p + origin}. */
    public static Transform inUnits(Transform movement, double scale, double originX, double originY) {
        Transform units = Transform.of(scale, 0, originX, 0, scale, originY, 0, 0, 1);
        return units.andThen(movement).andThen(units.inverse());
    }

    /** Returns the same movement on a picture whose pixels are means of blocks of {@code step} pixels a side. */
    public static Transform reduced(Transform movement, double step) {
        return inUnits(movement, step, (step - 1) / 2, (step - 1) / 2);
    }
}
