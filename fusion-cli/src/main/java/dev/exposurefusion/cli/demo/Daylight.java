package dev.exposurefusion.cli.demo;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The light that reaches a point in the room, as the radiance that a white surface there would have. */
final class Daylight {
    private static final Vector TO_SUN = new Vector(0.42, 0.74, 0.62).unit();
    private static final List<Vector> SUN_DISC = IntStream.range(0, 5)
            .mapToObj(i -> TO_SUN.plus(new Vector(Math.cos(0.4 * Math.PI * i), Math.sin(0.4 * Math.PI * i), 0), 0.005))
            .toList();
    private static final Vector SUN = new Vector(0.85, 0.74, 0.58);
    private static final Vector SKY = new Vector(0.8, 0.92, 1.1);

    /** Stands for all light that has bounced more than once. */
    private static final Vector GLOW = new Vector(0.05, 0.048, 0.046);

    private final Shape room = RoomScene.build();

    /** A point on a surface, lifted just clear of it. */
    record Spot(Vector point, Vector normal, Shape.Paint paint) {}

    /** Returns what a ray meets, or null if it leaves by the window. */
    @Nullable
    Spot trace(Vector origin, Vector direction) {
        Ray ray = new Ray(origin, direction);
        room.intersect(ray);
        Shape.Solid met = ray.met;
        if (met == null) {
            return null;
        }
        Vector point = origin.plus(direction, ray.distance);
        Vector normal = met.normal(point);
        return new Spot(point.plus(normal, 1e-5), normal, met.paint());
    }

    /** Returns direct sunlight, from a few points of the sun's disc, which softens the edges of shadows. */
    Vector softenedSun(Spot spot) {
        Vector sum = Vector.ZERO;
        for (Vector direction : SUN_DISC) {
            sum = sum.plus(sun(spot, direction), 1.0 / SUN_DISC.size());
        }
        return sum;
    }

    private Vector sun(Spot spot, Vector direction) {
        double facing = direction.dot(spot.normal);
        Vector pane = spot.point.plus(direction, (RoomScene.WINDOW_LOW.z() - spot.point.z()) / direction.z());
        boolean throughWindow = pane.x() > RoomScene.WINDOW_LOW.x()
                && pane.x() < RoomScene.WINDOW_HIGH.x()
                && pane.y() > RoomScene.WINDOW_LOW.y()
                && pane.y() < RoomScene.WINDOW_HIGH.y();
        return facing > 0 && throughWindow && isClear(spot, direction) ? SUN.times(facing) : Vector.ZERO;
    }

    /** Returns the mean of some samples of the soft light: from the sky, and off the other surfaces. */
    Vector soft(Spot spot, int samples, SplittableRandom random) {
        Vector sum = Vector.ZERO;
        for (int i = 0; i < samples; i++) {
            sum = sum.plus(sky(spot, (i + random.nextDouble()) / samples, random.nextDouble()));
            // The normal plus a random direction is distributed as a matt surface gathers light.
            Spot other = trace(spot.point, spot.normal.plus(anyDirection(random), 0.999));
            if (other != null) {
                Vector gap = other.point.minus(spot.point);
                Vector light = sun(other, TO_SUN).plus(sky(other, random.nextDouble(), random.nextDouble()));
                sum = sum.plus(other.paint.at(other.point).times(light))
                        .plus(GLOW, 0.5 * Math.min(1, 0.15 + gap.dot(gap)));
            }
        }
        return sum.times(1.0 / samples);
    }

    private Vector sky(Spot spot, double across, double up) {
        Vector size = RoomScene.WINDOW_HIGH.minus(RoomScene.WINDOW_LOW);
        Vector towards =
                RoomScene.WINDOW_LOW.plus(size.times(new Vector(across, up, 0))).minus(spot.point);
        Vector direction = towards.unit();
        double facing = direction.dot(spot.normal);
        if (facing <= 0 || !isClear(spot, direction)) {
            return Vector.ZERO;
        }
        // The 0.2 keeps samples from right beside the window from showing as specks.
        double share = facing * direction.z() * size.x() * size.y() / (Math.PI * (towards.dot(towards) + 0.2));
        return SKY.times(direction.y() > 0 ? share : 0.35 * share);
    }

    private boolean isClear(Spot spot, Vector direction) {
        Ray ray = new Ray(spot.point, direction);
        room.intersect(ray);
        return ray.met == null;
    }

    private static Vector anyDirection(SplittableRandom random) {
        while (true) {
            Vector v = new Vector(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
            if (v.dot(v) < 1) {
                return v.unit();
            }
        }
    }
}
