package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Image;
import java.util.Arrays;

/** Converts a flow field into the tap offsets for each row of a warp. */
final class FlowOffsets {
    private final FlowField field;
    private final Transform toFrame;
    private final Area area;

    /** The field is in the reference's pixels and comes before the transform. */
    FlowOffsets(FlowField field, Transform transform, Area area) {
        this.field = field.after(transform);
        this.toFrame = transform;
        this.area = area;
    }

    /**
     * Writes a row's offsets: horizontal ones for each pixel of the result, and vertical ones for each column of the frame.
     *
     * @param slope the slope of the line through the frame that this row would follow without the field
     */
    void offsets(int row, double slope, TapOffsets along, TapOffsets down) {
        float y = row + area.y();
        Polyline across = new Polyline(along);
        Polyline downwards = new Polyline(down);
        for (int i = 0; i < field.columns; i++) {
            float x = field.position(i);
            float dx = field.at(field.dx, x, y);
            across.lineTo(x - area.x(), dx);
            downwards.lineTo((float) toFrame.mapX(x, y) + dx, field.at(field.dy, x, y) - (float) slope * dx);
        }
        across.finish();
        downwards.finish();
    }

    /** Tells whether a pixel of the result comes from within a pixel of the frame. */
    boolean isInside(Image frame, int column, int row) {
        float x = column + area.x();
        float y = row + area.y();
        double u = toFrame.mapX(x, y) + field.at(field.dx, x, y);
        double v = toFrame.mapY(x, y) + field.at(field.dy, x, y);
        return u >= -1 && u <= frame.width() && v >= -1 && v <= frame.height();
    }

    /** Fills a row with a piecewise linear function, from left to right. A point to the left of the previous one is skipped. */
    private static final class Polyline {
        private final TapOffsets pass;
        private final float[] out;
        private int filled;
        private float lastX = -1e9f;
        private float lastValue = Float.NaN;

        Polyline(TapOffsets pass) {
            this.pass = pass;
            this.out = pass.flow;
        }

        void lineTo(float x, float value) {
            if (x > lastX) {
                float slope = Float.isNaN(lastValue) ? 0 : (value - lastValue) / (x - lastX);
                int end = Math.min(out.length, (int) Math.floor((x - pass.positions[0]) / pass.group) + 1);
                for (int i = filled; i < end; i++) {
                    out[i] = value + (pass.positions[i] - x) * slope;
                }
                filled = Math.max(filled, end);
                lastX = x;
                lastValue = value;
            }
        }

        void finish() {
            Arrays.fill(out, filled, out.length, lastValue);
        }
    }
}
