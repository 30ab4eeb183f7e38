package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.internal.shared.BicubicRows;
import dev.exposurefusion.core.internal.shared.Polyline;

/** Converts a flow field into the tap offsets for each row of a warp. */
final class FlowOffsets implements BicubicRows.Offsets {
    private final FlowField field;
    private final Transform toFrame;
    private final Area area;

    /** The field is in the reference's pixels and comes before the transform. */
    FlowOffsets(FlowField field, Transform transform, Area area) {
        this.field = field.after(transform);
        this.toFrame = transform;
        this.area = area;
    }

    @Override
    public void add(int row, double slope, Polyline across, Polyline downwards) {
        float y = row + area.y();

        for (int i = 0; i < field.columns; i++) {
            float x = field.position(i);
            float dx = field.at(field.dx, x, y);
            across.lineTo(x - area.x(), dx);
            downwards.lineTo((float) toFrame.mapX(x, y) + dx, field.at(field.dy, x, y) - (float) slope * dx);
        }
    }

    /** Tells whether a pixel of the result comes from within a pixel of the frame. */
    boolean isInside(Image frame, int column, int row) {
        float x = column + area.x();
        float y = row + area.y();
        double u = toFrame.mapX(x, y) + field.at(field.dx, x, y);
        double v = toFrame.mapY(x, y) + field.at(field.dy, x, y);
        return u >= -1 && u <= frame.width() && v >= -1 && v <= frame.height();
    }
}
