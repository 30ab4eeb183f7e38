package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Transform;

/** A displacement in pixels at each node of a square grid. It is bilinear between the nodes, and constant beyond them. */
public final class FlowField {
    public final int columns;
    public final int rows;
    public final float[] dx;
    public final float[] dy;

    /** Node i lies at {@code origin + i * spacing}, across and down. */
    private final float origin;

    private final float spacing;

    public FlowField(int columns, int rows, float origin, float spacing) {
        this.columns = columns;
        this.rows = rows;
        this.origin = origin;
        this.spacing = spacing;
        dx = new float[columns * rows];
        dy = new float[columns * rows];
    }

    public float position(int index) {
        return origin + index * spacing;
    }

    /** Returns {@link #dx} or {@link #dy} at a place. */
    public float at(float[] values, float x, float y) {
        float u = Math.min(Math.max((x - origin) / spacing, 0), columns - 1);
        float v = Math.min(Math.max((y - origin) / spacing, 0), rows - 1);
        int i = ((int) v) * columns + (int) u;
        int right = (int) u + 1 < columns ? 1 : 0;
        int down = (int) v + 1 < rows ? columns : 0;
        float above = values[i] + (u - (int) u) * (values[i + right] - values[i]);
        float below = values[i + down] + (u - (int) u) * (values[i + down + right] - values[i + down]);
        return above + (v - (int) v) * (below - above);
    }

    /** Returns this field scaled up for a picture that is {@code step} times as large. */
    public FlowField enlarged(int step) {
        FlowField large = new FlowField(columns, rows, origin * step + (step - 1) / 2f, spacing * step);
        for (int i = 0; i < dx.length; i++) {
            large.dx[i] = dx[i] * step;
            large.dy[i] = dy[i] * step;
        }
        return large;
    }

    /** Returns the field that moves a point by this one, and from there by the next. */
    public FlowField andThen(FlowField next) {
        FlowField both = new FlowField(columns, rows, origin, spacing);
        for (int i = 0; i < dx.length; i++) {
            float x = position(i % columns) + dx[i];
            float y = position(i / columns) + dy[i];
            both.dx[i] = dx[i] + next.at(next.dx, x, y);
            both.dy[i] = dy[i] + next.at(next.dy, x, y);
        }
        return both;
    }

    /** This field applies before a transform. Returns the equivalent field that applies after it. */
    FlowField after(Transform transform) {
        FlowField moved = new FlowField(columns, rows, origin, spacing);
        for (int i = 0; i < dx.length; i++) {
            float x = position(i % columns);
            float y = position(i / columns);
            moved.dx[i] = (float) (transform.mapX(x + dx[i], y + dy[i]) - transform.mapX(x, y));
            moved.dy[i] = (float) (transform.mapY(x + dx[i], y + dy[i]) - transform.mapY(x, y));
        }
        return moved;
    }
}
