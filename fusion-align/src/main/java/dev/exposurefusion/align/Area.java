package dev.exposurefusion.align;

import dev.exposurefusion.api.InvalidInputException;
import java.util.List;

/**
 * A rectangle of the reference frame, in pixels.
 *
 * @param x its first column
 * @param y its first row
 * @param width its number of columns
 * @param height its number of rows
 */
public record Area(int x, int y, int width, int height) {
    /**
     * Returns a rectangle that frames of this size all cover under these transforms: the one inside all of their corners.
     *
     * @throws InvalidInputException if there is none
     */
    public static Area common(List<Transform> transforms, int width, int height) {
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
