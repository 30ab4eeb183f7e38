package dev.exposurefusion.align.internal;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.InvalidInputException;
import java.util.List;

/** Makes transforms, and changes their units. */
public final class Transforms {
    private Transforms() {}

    public static Transform shift(double x, double y) {
        return Transform.of(1, 0, x, 0, 1, y, 0, 0, 1);
    }

    /** Returns the same transform for new coordinates p, where the old coordinates are {@code scale * p + origin}. */
    public static Transform inUnits(Transform movement, double scale, double originX, double originY) {
        Transform units = Transform.of(scale, 0, originX, 0, scale, originY, 0, 0, 1);
        return units.andThen(movement).andThen(units.inverse());
    }

    /** Returns the same movement on a picture whose pixels are means of blocks of {@code step} pixels a side. */
    public static Transform reduced(Transform movement, double step) {
        return inUnits(movement, step, (step - 1) / 2, (step - 1) / 2);
    }

    /** Returns the rectangle inside the corners of all frames of this size under these transforms, or throws if it is empty. */
    public static Area commonArea(List<Transform> transforms, int width, int height) {
        double left = 0;
        double top = 0;
        double right = width - 1;
        double bottom = height - 1;
        for (Transform transform : transforms) {
            Transform back = transform.inverse();
            left = Math.max(left, Math.max(back.mapX(0, 0), back.mapX(0, height - 1)));
            top = Math.max(top, Math.max(back.mapY(0, 0), back.mapY(width - 1, 0)));
            right = Math.min(right, Math.min(back.mapX(width - 1, 0), back.mapX(width - 1, height - 1)));
            bottom = Math.min(bottom, Math.min(back.mapY(0, height - 1), back.mapY(width - 1, height - 1)));
        }
        int x = (int) Math.ceil(left);
        int y = (int) Math.ceil(top);
        if (right < x || bottom < y) {
            throw new InvalidInputException(
                    "the frames have no area in common to crop to; align them without cropping");
        }
        return new Area(x, y, (int) right - x + 1, (int) bottom - y + 1);
    }
}
