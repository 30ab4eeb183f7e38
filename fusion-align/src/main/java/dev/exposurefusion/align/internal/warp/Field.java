package dev.exposurefusion.align.internal.warp;

import dev.exposurefusion.align.Transform;

/** A displacement in pixels at each node of a square grid, which is interpolated between them and level beyond them. */
public final class Field {
    public final int columns;
    public final int rows;
    public final float[] dx;
    public final float[] dy;

    /** Node i lies at {@code origin + i * spacing}, across and down. */
    private final float origin;

    private final float spacing;

    public Field(int columns, int rows, float origin, float spacing) {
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

    /** Returns this field for the picture whose blocks of {@code step} pixels a side were this one's pixels. */
    public Field enlarged(int step) {
        Field large = new Field(columns, rows, origin * step + (step - 1) / 2f, spacing * step);
        for (int i = 0; i < dx.length; i++) {
            large.dx[i] = dx[i] * step;
            large.dy[i] = dy[i] * step;
        }
        return large;
    }

    /** Returns the field that moves a point by this one, and from there by the next. */
    public Field andThen(Field next) {
        Field both = new Field(columns, rows, origin, spacing);
        for (int i = 0; i < dx.length; i++) {
            float x = position(i % columns) + dx[i];
            float y = position(i / columns) + dy[i];
            both.dx[i] = dx[i] + next.at(next.dx, x, y);
            both.dy[i] = dy[i] + next.at(next.dy, x, y);
        }
        return both;
    }

    /** Returns what to add after a transform, so as to get what moving by this field before it gives. */
    Field after(Transform transform) {
        Field moved = new Field(columns, rows, origin, spacing);
        for (int i = 0; i < dx.length; i++) {
            float x = position(i % columns);
            float y = position(i / columns);
            moved.dx[i] = (float) (transform.mapX(x + dx[i], y + dy[i]) - transform.mapX(x, y));
            moved.dy[i] = (float) (transform.mapY(x + dx[i], y + dy[i]) - transform.mapY(x, y));
        }
        return moved;
    }
}
