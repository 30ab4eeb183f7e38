package dev.exposurefusion.io.internal.metadata;

import java.util.List;
import java.util.Objects;

/** The GeoTIFF tags, which tie a picture to a map. */
final class Georeference {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINTS = 33922;
    private static final int TRANSFORMATION = 34264;

    /** Besides the named ones: the keys of the coordinate system, with their numbers and their text. */
    static final List<Integer> TAGS = List.of(PIXEL_SCALE, TIE_POINTS, TRANSFORMATION, 34735, 34736, 34737);

    private Georeference() {}

    /** Keeps each pixel at its place on the map when the picture starts at {@code left}, {@code top}. */
    static void crop(DirectoryTree tags, int left, int top) {
        double[] scale = tags.fields.containsKey(PIXEL_SCALE)
                ? Objects.requireNonNull(tags.fields.get(PIXEL_SCALE)).doubles()
                : new double[0];
        tags.fields.computeIfPresent(TIE_POINTS, (tag, field) -> {
            // Each point is a column, a row and a height, and then its place on the map, where y runs up.
            double[] points = field.doubles();
            if (points.length == 6 && scale.length >= 2) {
                points[3] += left * scale[0];
                points[4] -= top * scale[1];
            } else {
                for (int i = 0; i + 6 <= points.length; i += 6) {
                    points[i] -= left;
                    points[i + 1] -= top;
                }
            }
            return points.length == 0 ? null : field.withDoubles(points);
        });
        tags.fields.computeIfPresent(TRANSFORMATION, (tag, field) -> {
            double[] matrix = field.doubles();
            for (int row = 0; row + 4 <= matrix.length; row += 4) {
                matrix[row + 3] += left * matrix[row] + top * matrix[row + 1];
            }
            return matrix.length == 0 ? null : field.withDoubles(matrix);
        });
    }
}
