package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.core.internal.shared.Mapping;
import java.util.function.DoubleUnaryOperator;

/**
 * The projection that made a picture. All lengths are in its pixels at the full size.
 *
 * @param shown the part of the frame that the picture shows
 * @param width that of the whole frame, whose centre is the optical one
 * @param equivalentFocalLength in millimetres, for a frame of 36 x 24
 */
public record CameraModel(Area shown, int width, int height, double equivalentFocalLength, LensModel lens) {
    double focalLength() {
        return equivalentFocalLength * Math.hypot(width, height) / Math.hypot(36, 24);
    }

    /** Takes a direction, in focal lengths from the axis, to its place in one colour channel of the picture. */
    Mapping projection(int channel) {
        DoubleUnaryOperator distortion = LensModel.polynomial(lens.distortion());
        DoubleUnaryOperator fringe =
                LensModel.polynomial(channel == 0 ? lens.red() : channel == 2 ? lens.blue() : LensModel.UNCHANGED);
        double focal = focalLength();
        double toCorners = 2 * focal / Math.hypot(width, height);
        double centreX = (width - 1) / 2.0 - shown.x();
        double centreY = (height - 1) / 2.0 - shown.y();
        return point -> {
            double radius = toCorners * Math.sqrt(point[0] * point[0] + point[1] * point[1]);
            double scale = distortion.applyAsDouble(radius);
            scale *= focal * fringe.applyAsDouble(scale * radius);
            point[0] = centreX + scale * point[0];
            point[1] = centreY + scale * point[1];
        };
    }

    /** Undoes the projection of green. */
    Mapping direction() {
        DoubleUnaryOperator distortion = LensModel.polynomial(lens.distortion());
        double focal = focalLength();
        return point -> {
            double x = point[0] + shown.x() - (width - 1) / 2.0;
            double y = point[1] + shown.y() - (height - 1) / 2.0;
            double seen = 2 * Math.hypot(x, y) / Math.hypot(width, height);
            double scale = 1;
            for (int step = 0; step < 8; step++) {
                scale = distortion.applyAsDouble(seen / scale);
            }
            point[0] = x / scale / focal;
            point[1] = y / scale / focal;
        };
    }
}
