package dev.exposurefusion.cli.demo;

import dev.exposurefusion.cli.demo.Shape.Ball;
import dev.exposurefusion.cli.demo.Shape.Box;
import dev.exposurefusion.cli.demo.Shape.Group;
import dev.exposurefusion.cli.demo.Shape.Paint;
import java.util.ArrayList;
import java.util.List;

/** A study with a brick wall, whose only light comes through one window. */
final class RoomScene {
    /** The corners of the window, at the outer face of its wall. */
    static final Vector WINDOW_LOW = new Vector(-0.25, 0.85, 5.2);

    static final Vector WINDOW_HIGH = new Vector(1.95, 2.5, 5.2);

    private RoomScene() {}

    static Shape build() {
        return Group.of(List.of(
                box(-2.7, -0.1, -1, 2.7, 0, 5.2, Paints::floorboards),
                box(-2.7, 2.9, -1, 2.7, 3, 5.2, Paints::plaster),
                box(-2.7, 0, -1, -2.6, 2.9, 5.2, Paints::plaster),
                box(2.6, 0, -1, 2.7, 2.9, 5.2, Paints::plaster),
                box(-2.7, 0, -1, 2.7, 2.9, -0.9, Paints::plaster),
                box(-1.5, 0, 2.5, 0.7, 0.012, 4.2, p -> Paints.rug(p.minus(new Vector(-0.4, 0, 3.35)), 1.1, 0.85)),
                windowWall(),
                bookcase(),
                table(),
                plant(new Vector(-0.68, 0, 4.62))));
    }

    private static Shape windowWall() {
        double left = WINDOW_LOW.x();
        double right = WINDOW_HIGH.x();
        double sill = WINDOW_LOW.y();
        double top = WINDOW_HIGH.y();
        List<Shape> frame = new ArrayList<>();
        for (int i = 0; i <= 3; i++) {
            double x = left + (right - left) * i / 3;
            double half = i % 3 == 0 ? 0.06 : 0.022;
            frame.add(box(x - half, sill, 5.1, x + half, top, 5.16, Paints::enamel));
        }
        for (double y : new double[] {sill + 0.02, 2.08, top - 0.02}) {
            frame.add(box(left, y - 0.022, 5.11, right, y + 0.022, 5.15, Paints::enamel));
        }
        return Group.of(List.of(
                box(-2.6, 0, 5, left, 2.9, 5.2, Paints::bricks),
                box(right, 0, 5, 2.6, 2.9, 5.2, Paints::bricks),
                box(left, 0, 5, right, sill - 0.01, 5.2, Paints::bricks),
                box(left, top, 5, right, 2.9, 5.2, Paints::bricks),
                box(left - 0.08, sill - 0.05, 4.9, right + 0.08, sill, 5.2, Paints::enamel),
                box(-2.6, 0, 4.98, 2.6, 0.13, 5, Paints::enamel),
                box(-0.99, 1.55, 4.96, -0.41, 2.27, 5, Paints::walnut),
                box(-0.95, 1.59, 4.955, -0.45, 2.23, 5, p -> Paints.painting(p.minus(new Vector(-0.7, 1.91, 0)))),
                Group.of(frame)));
    }

    private static Shape bookcase() {
        double left = -2.4;
        double right = -1.15;
        List<Shape> parts = new ArrayList<>(List.of(
                box(left - 0.04, 0, 4.66, left, 2.34, 5, Paints::walnut),
                box(right, 0, 4.66, right + 0.04, 2.34, 5, Paints::walnut),
                box(left, 0, 4.95, right, 2.34, 5, Paints::walnut)));
        for (int shelf = 0; shelf <= 6; shelf++) {
            double y = 0.1 + 0.37 * shelf;
            parts.add(box(left, y - 0.035, 4.67, right, y, 5, Paints::walnut));
            if (shelf < 6) {
                parts.add(books(left + (shelf == 2 ? 0.42 : 0), right - (shelf == 4 ? 0.4 : 0.03), y, shelf));
            }
        }
        parts.add(new Ball(new Vector(right - 0.2, 1.72, 4.8), new Vector(0.14, 0.14, 0.14), Paints::globe));
        parts.add(vase(new Vector(left + 0.22, 0.84, 4.79), 0.27));
        return Group.of(parts);
    }

    private static Shape books(double from, double to, double y, int shelf) {
        List<Shape> books = new ArrayList<>();
        double x = from;
        for (int i = 0; x + 0.07 < to; i++) {
            double thickness = 0.028 + 0.04 * Noise.cell(i, shelf);
            double height = 0.21 + 0.1 * Noise.cell(i / 2, shelf + 10);
            double choice = Noise.cell(i, shelf + 20);
            Vector foot = new Vector(x, y, 4.69 + 0.03 * Noise.cell(i, shelf + 30));
            books.add(new Box(
                    foot,
                    new Vector(x + thickness, y + height, 4.93),
                    p -> Paints.book(p.minus(foot), height, choice)));
            x += thickness + 0.004;
        }
        return Group.of(books);
    }

    private static Shape table() {
        List<Shape> parts = new ArrayList<>(List.of(
                box(0.75, 0.68, 3.45, 2.15, 0.72, 4.25, Paints::walnut),
                box(0.82, 0.59, 3.52, 2.08, 0.68, 4.18, Paints::walnut),
                box(0.92, 0.72, 3.52, 1.22, 0.755, 3.74, Paints.mottled(new Vector(0.05, 0.16, 0.3))),
                box(0.95, 0.755, 3.54, 1.2, 0.785, 3.72, Paints.mottled(new Vector(0.4, 0.07, 0.05))),
                vase(new Vector(1.72, 0.72, 4.0), 0.38),
                fruit(1.36, 3.62, new Vector(0.75, 0.26, 0.02)),
                fruit(1.46, 3.55, new Vector(0.5, 0.04, 0.03)),
                fruit(1.48, 3.72, new Vector(0.75, 0.26, 0.02)),
                fruit(1.59, 3.6, new Vector(0.36, 0.5, 0.05))));
        for (double x : new double[] {0.8, 2.04}) {
            for (double z : new double[] {3.5, 4.14}) {
                parts.add(box(x, 0, z, x + 0.06, 0.68, z + 0.06, Paints::walnut));
            }
        }
        return Group.of(parts);
    }

    private static Shape fruit(double x, double z, Vector colour) {
        return new Ball(new Vector(x, 0.765, z), new Vector(0.05, 0.046, 0.05), Paints.mottled(colour));
    }

    private static Shape vase(Vector foot, double height) {
        return Group.of(List.of(
                new Ball(
                        foot.plus(new Vector(0, 0.34, 0), height),
                        new Vector(0.33, 0.37, 0.33).times(height),
                        Paints::porcelain),
                new Ball(
                        foot.plus(new Vector(0, 0.66, 0), height),
                        new Vector(0.12, 0.33, 0.12).times(height),
                        Paints::porcelain),
                new Ball(
                        foot.plus(new Vector(0, 0.96, 0), height),
                        new Vector(0.15, 0.04, 0.15).times(height),
                        Paints::porcelain)));
    }

    private static Shape plant(Vector foot) {
        Paint clay = Paints.mottled(new Vector(0.1, 0.3, 0.33));
        List<Shape> parts = new ArrayList<>(List.of(
                new Ball(foot.plus(new Vector(0, 0.17, 0)), new Vector(0.2, 0.2, 0.2), clay),
                new Ball(foot.plus(new Vector(0, 0.35, 0)), new Vector(0.16, 0.03, 0.16), clay),
                new Ball(foot.plus(new Vector(0, 0.65, 0)), new Vector(0.016, 0.55, 0.016), Paints::walnut)));
        for (int sprig = 0; sprig < 16; sprig++) {
            Vector centre =
                    foot.plus(new Vector(0, 1.02, 0)).plus(scatter(sprig, 0).times(new Vector(0.42, 0.6, 0.36)));
            List<Shape> leaves = new ArrayList<>();
            for (int leaf = 1; leaf <= 18; leaf++) {
                Vector green = new Vector(0.04, 0.17, 0.04).mix(new Vector(0.22, 0.42, 0.08), Noise.cell(leaf, sprig));
                Vector radii = new Vector(0.026, 0.022, 0.02).plus(scatter(sprig + 50, leaf), 0.03);
                leaves.add(new Ball(centre.plus(scatter(sprig, leaf), 0.22), radii, point -> green));
            }
            parts.add(Group.of(leaves));
        }
        return Group.of(parts);
    }

    /** Returns a point of the unit cube round the origin. */
    private static Vector scatter(int i, int j) {
        return new Vector(Noise.cell(i, 3 * j) - 0.5, Noise.cell(i, 3 * j + 1) - 0.5, Noise.cell(i, 3 * j + 2) - 0.5);
    }

    private static Box box(double x0, double y0, double z0, double x1, double y1, double z1, Paint paint) {
        return new Box(new Vector(x0, y0, z0), new Vector(x1, y1, z1), paint);
    }
}
