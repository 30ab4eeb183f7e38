package dev.exposurefusion.io.internal.metadata;

import java.util.List;
import java.util.function.Consumer;

/** The GeoTIFF tags, which tie a picture to a map. */
final class Georeference {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINTS = 33922;
    private static final int TRANSFORMATION = 34264;
    private static final int KEYS = 34735;
    private static final int RASTER_TYPE = 1025;
    private static final int PIXEL_IS_POINT = 2;

    /** All GeoTIFF tags. The last two hold the keys' numbers and text. */
    static final List<Integer> TAGS = List.of(PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, KEYS, 34736, 34737);

    private Georeference() {}

    /** Keeps each pixel at its place on the map when the picture starts at {@code left}, {@code top}. */
    static void crop(IfdTree tags, int left, int top) {
        TiffField stated = tags.fields.get(PIXEL_SCALE);
        double[] scale = stated == null ? new double[0] : stated.doubles();
        change(tags, TIE_POINTS, points -> {
            // Each point is a column, a row and a height, and then its place on the map, where y runs up.

            if (points.length == 6 && scale.length >= 2) {
                points[3] += left * scale[0];
                points[4] -= top * scale[1];
            } else {
                for (int i = 0; i + 6 <= points.length; i += 6) {
                    points[i] -= left;
                    points[i + 1] -= top;
                }
            }
        });
        change(tags, TRANSFORMATION, matrix -> {
            for (int row = 0; row + 4 <= matrix.length; row += 4) {
                matrix[row + 3] += left * matrix[row] + top * matrix[row + 1];
            }
        });
    }

    /** Keeps the picture's corners at their places on the map when its sides are multiplied by these. */
    static void scale(IfdTree tags, double across, double down) {
        double[] factors = {across, down};
        double origin = countsFromCentres(tags) ? 0.5 : 0;
        change(tags, PIXEL_SCALE, scale -> {
            for (int axis = 0; axis < Math.min(2, scale.length); axis++) {
                scale[axis] /= factors[axis];
            }
        });
        change(tags, TIE_POINTS, points -> {
            for (int i = 0; i < points.length; i++) {
                points[i] = i % 6 < 2 ? (points[i] + origin) * factors[i % 6] - origin : points[i];
            }
        });
        change(tags, TRANSFORMATION, matrix -> {
            for (int row = 0; row + 4 <= matrix.length; row += 4) {
                for (int axis = 0; axis < 2; axis++) {
                    matrix[row + 3] += origin * matrix[row + axis] * (1 / factors[axis] - 1);
                    matrix[row + axis] /= factors[axis];
                }
            }
        });
    }

    private static boolean countsFromCentres(IfdTree tags) {
        TiffField keys = tags.fields.get(KEYS);
        for (int i = 4; keys != null && keys.type == TiffField.SHORT && 2 * (i + 4) <= keys.data.length; i += 4) {
            if (keys.integer(i) == RASTER_TYPE) {
                return keys.integer(i + 3) == PIXEL_IS_POINT;
            }
        }
        return false;
    }

    private static void change(IfdTree tags, int tag, Consumer<double[]> change) {
        tags.fields.computeIfPresent(tag, (same, field) -> {
            double[] numbers = field.doubles();
            change.accept(numbers);
            return numbers.length == 0 ? null : field.withDoubles(numbers);
        });
    }
}
