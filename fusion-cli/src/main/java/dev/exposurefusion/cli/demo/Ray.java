package dev.exposurefusion.cli.demo;

import org.jspecify.annotations.Nullable;

/** A ray, and the nearest thing that it has met so far. */
final class Ray {
    final Vector origin;
    final Vector direction;
    final double inverseX;
    final double inverseY;
    final double inverseZ;
    double distance = Double.POSITIVE_INFINITY;
    Shape.@Nullable Solid met;

    Ray(Vector origin, Vector direction) {
        this.origin = origin;
        this.direction = direction;
        this.inverseX = 1 / direction.x();
        this.inverseY = 1 / direction.y();
        this.inverseZ = 1 / direction.z();
    }

    void meet(Shape.Solid solid, double at) {
        if (at > 0 && at < distance) {
            distance = at;
            met = solid;
        }
    }

    /** Returns the distance to the near side of a box, negative from within it, or infinity for a miss. */
    double entry(Vector low, Vector high) {
        double near = ((inverseX > 0 ? low.x() : high.x()) - origin.x()) * inverseX;
        double far = ((inverseX > 0 ? high.x() : low.x()) - origin.x()) * inverseX;
        double nearY = ((inverseY > 0 ? low.y() : high.y()) - origin.y()) * inverseY;
        double farY = ((inverseY > 0 ? high.y() : low.y()) - origin.y()) * inverseY;
        double nearZ = ((inverseZ > 0 ? low.z() : high.z()) - origin.z()) * inverseZ;
        double farZ = ((inverseZ > 0 ? high.z() : low.z()) - origin.z()) * inverseZ;
        near = nearY > near ? nearY : near;
        near = nearZ > near ? nearZ : near;
        far = farY < far ? farY : far;
        far = farZ < far ? farZ : far;
        return near <= far && far > 0 ? near : Double.POSITIVE_INFINITY;
    }
}
