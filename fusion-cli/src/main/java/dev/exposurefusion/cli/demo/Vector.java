package dev.exposurefusion.cli.demo;

/** A point, a direction, or a colour in linear red, green and blue. */
record Vector(double x, double y, double z) {
    static final Vector ZERO = new Vector(0, 0, 0);

    Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    Vector plus(Vector other, double times) {
        return new Vector(x + times * other.x, y + times * other.y, z + times * other.z);
    }

    Vector minus(Vector other) {
        return plus(other, -1);
    }

    Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    Vector times(Vector other) {
        return new Vector(x * other.x, y * other.y, z * other.z);
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    Vector unit() {
        return times(1 / Math.sqrt(dot(this)));
    }

    /** Returns this at a share of 0 or less, and the other at 1 or more. */
    Vector mix(Vector other, double share) {
        return plus(other.minus(this), share < 0 ? 0 : share > 1 ? 1 : share);
    }
}
