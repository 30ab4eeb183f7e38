package dev.exposurefusion.cli.demo;

import java.util.ArrayList;
import java.util.List;

/** What a ray can meet. */
sealed interface Shape {
    /** Returns the lowest corner of a box round the shape. */
    Vector low();

    /** Returns the highest corner. */
    Vector high();

    void intersect(Ray ray);

    /** Gives the share of light that a surface reflects at a point. */
    @FunctionalInterface
    interface Paint {
        Vector at(Vector point);
    }

    /** A shape with a surface. */
    sealed interface Solid extends Shape {
        Vector normal(Vector point);

        Paint paint();
    }

    record Box(Vector low, Vector high, Paint paint) implements Solid {
        @Override
        public void intersect(Ray ray) {
            ray.meet(this, ray.entry(low, high));
        }

        @Override
        public Vector normal(Vector p) {
            return new Vector(
                            side(p.x(), low.x(), high.x()),
                            side(p.y(), low.y(), high.y()),
                            side(p.z(), low.z(), high.z()))
                    .unit();
        }

        private static double side(double at, double low, double high) {
            return at < low + 1e-7 ? -1 : at > high - 1e-7 ? 1 : 0;
        }
    }

    /** An ellipsoid, with a radius along each axis. */
    record Ball(Vector centre, Vector radii, Paint paint) implements Solid {
        @Override
        public Vector low() {
            return centre.minus(radii);
        }

        @Override
        public Vector high() {
            return centre.plus(radii);
        }

        @Override
        public void intersect(Ray ray) {
            Vector from = squeezed(ray.origin.minus(centre));
            Vector along = squeezed(ray.direction);
            double a = along.dot(along);
            double b = from.dot(along);
            double discriminant = b * b - a * (from.dot(from) - 1);
            if (discriminant > 0) {
                ray.meet(this, (-b - Math.sqrt(discriminant)) / a);
            }
        }

        @Override
        public Vector normal(Vector point) {
            return squeezed(squeezed(point.minus(centre))).unit();
        }

        private Vector squeezed(Vector v) {
            return new Vector(v.x() / radii.x(), v.y() / radii.y(), v.z() / radii.z());
        }
    }

    /** Shapes that a ray can pass by at one stroke. */
    record Group(Vector low, Vector high, List<Shape> members) implements Shape {
        static Group of(List<Shape> members) {
            Vector low = members.get(0).low();
            Vector high = members.get(0).high();
            for (Shape member : members) {
                Vector l = member.low();
                Vector h = member.high();
                low = new Vector(Math.min(low.x(), l.x()), Math.min(low.y(), l.y()), Math.min(low.z(), l.z()));
                high = new Vector(Math.max(high.x(), h.x()), Math.max(high.y(), h.y()), Math.max(high.z(), h.z()));
            }
            return new Group(low, high, new ArrayList<>(members));
        }

        @Override
        public void intersect(Ray ray) {
            if (ray.entry(low, high) < ray.distance) {
                for (int i = 0; i < members.size(); i++) {
                    Shape member = members.get(i);
                    // Most are boxes, and this call to one can be inlined.
                    if (member instanceof Box box) {
                        box.intersect(ray);
                    } else {
                        member.intersect(ray);
                    }
                }
            }
        }
    }
}
