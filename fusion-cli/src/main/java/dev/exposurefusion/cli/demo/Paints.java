package dev.exposurefusion.cli.demo;

import static dev.exposurefusion.cli.demo.Noise.cell;
import static dev.exposurefusion.cli.demo.Noise.floor;
import static dev.exposurefusion.cli.demo.Noise.fractal;
import static dev.exposurefusion.cli.demo.Noise.fraction;
import static dev.exposurefusion.cli.demo.Noise.smooth;

import java.util.List;

/** The room's surfaces: each takes a point and gives the colour there. */
final class Paints {
    private static final Vector CREAM = new Vector(0.72, 0.64, 0.48);
    private static final Vector INDIGO = new Vector(0.03, 0.07, 0.2);
    private static final Vector MADDER = new Vector(0.36, 0.04, 0.035);
    private static final Vector OCHRE = new Vector(0.62, 0.36, 0.07);
    private static final List<Vector> BINDINGS = List.of(
            MADDER,
            INDIGO,
            OCHRE,
            CREAM,
            new Vector(0.05, 0.22, 0.13),
            new Vector(0.08, 0.26, 0.38),
            new Vector(0.24, 0.11, 0.05));

    private Paints() {}

    static Vector plaster(Vector p) {
        return new Vector(0.62, 0.62, 0.57).times(0.86 + 0.28 * fractal(9 * (p.x() + p.z()), 9 * p.y(), 4));
    }

    static Vector enamel(Vector p) {
        return new Vector(0.6, 0.6, 0.57).times(0.94 + 0.12 * smooth(40 * p.x(), 9 * p.y()));
    }

    static Vector bricks(Vector p) {
        double along = p.x() + p.z();
        double v = p.y() / 0.085 + 0.07 * smooth(22 * along, 5 * p.y());
        double u = along / 0.26 + 0.5 * floor(v) + 0.03 * smooth(5 * along, 40 * p.y());
        double grain =
                (0.55 + 0.9 * fractal(28 * along, 36 * p.y(), 3)) * (0.75 + 0.5 * smooth(1.7 * along, 1.7 * p.y()));
        if (fraction(v) < 0.15 || fraction(u) < 0.05) {
            return new Vector(0.56, 0.52, 0.45).times(grain * (fraction(v) > 0.09 && fraction(v) < 0.15 ? 0.5 : 1));
        }
        return new Vector(0.33, 0.12, 0.07)
                .mix(new Vector(0.6, 0.33, 0.19), cell(floor(u), floor(v)))
                .times(grain);
    }

    static Vector floorboards(Vector p) {
        double u = p.x() / 0.15;
        double v = p.z() / 1.5 + 7 * cell(floor(u), 0);
        double board = cell(floor(u), floor(v));
        double grain = 0.5 + fractal(55 * p.x() + 3 * smooth(9 * p.x(), 2 * p.z()), 2.5 * p.z() + 50 * board, 3);
        double joint = fraction(u) < 0.04 || fraction(v) < 0.006 ? 0.25 : 1;
        return new Vector(0.27, 0.15, 0.075)
                .mix(new Vector(0.42, 0.28, 0.16), board)
                .times(grain * joint);
    }

    static Vector walnut(Vector p) {
        return new Vector(0.24, 0.12, 0.06).times(0.5 + fractal(5 * p.x() + 4 * p.y(), 60 * p.z() + 45 * p.y(), 3));
    }

    /** Takes the point from the rug's centre, and half its width and length. */
    static Vector rug(Vector p, double halfWidth, double halfLength) {
        double edge = Math.min(halfWidth - Math.abs(p.x()), halfLength - Math.abs(p.z()));
        Vector dye;
        if (edge < 0.2) {
            boolean line = edge < 0.03 || edge > 0.17;
            dye = line ? CREAM : diamond(p, 0.1) < 0.3 ? OCHRE : INDIGO;
        } else {
            double ring = diamond(p, 0.42);
            dye = ring < 0.1 ? OCHRE : ring < 0.24 ? INDIGO : ring < 0.3 ? CREAM : ring > 0.85 ? CREAM : MADDER;
        }
        return dye.times(0.55 + 0.5 * smooth(130 * p.x(), 70 * p.z()));
    }

    /** Takes the point from the foot of a spine of this height. */
    static Vector book(Vector p, double height, double choice) {
        Vector cloth = BINDINGS.get((int) (choice * BINDINGS.size())).times(0.7 + 0.6 * fraction(37 * choice));
        double up = p.y() / height;
        boolean band = Math.abs(Math.abs(up - 0.5) - 0.37) < 0.02;
        boolean title = up > 0.3
                && up < 0.5 + 0.25 * fraction(91 * choice)
                && Math.abs(p.x() - 0.018) < 0.005
                && smooth(99 * choice, 120 * p.y()) > 0.4;
        return band || title ? new Vector(0.75, 0.6, 0.28) : cloth;
    }

    /** Takes the point from the canvas's centre: a low sun over waves. */
    static Vector painting(Vector p) {
        double wave = p.y() * 14 + 0.45 * Math.sin(p.x() * 22 + 3 * floor(p.y() * 14));
        Vector colour = p.y() < -0.06
                ? INDIGO.mix(new Vector(0.2, 0.5, 0.55), fraction(wave))
                : Math.hypot(p.x() - 0.06, p.y() - 0.1) < 0.11
                        ? new Vector(0.75, 0.13, 0.04)
                        : OCHRE.mix(CREAM, 3.5 * p.y() + 0.2);
        return colour.times(0.8 + 0.4 * smooth(40 * p.x(), 120 * p.y()));
    }

    static Vector porcelain(Vector p) {
        boolean blue = fraction(p.y() * 9) < 0.12 || fractal(45 * p.x(), 45 * p.y(), 2) > 0.55;
        return blue ? new Vector(0.04, 0.1, 0.42) : new Vector(0.72, 0.74, 0.76);
    }

    static Vector globe(Vector p) {
        double height = fractal(8 * p.x() + 5 * p.z(), 9 * p.y(), 4);
        return height < 0.52
                ? new Vector(0.07, 0.26, 0.42)
                : new Vector(0.3, 0.42, 0.14).mix(CREAM, 6 * (height - 0.52));
    }

    static Shape.Paint mottled(Vector colour) {
        return p -> colour.times(0.7 + 0.6 * smooth(70 * (p.x() + p.z()), 70 * p.y()));
    }

    /** Returns 0 at the centres of a lattice of diamonds, and 1 midway between them. */
    private static double diamond(Vector p, double pitch) {
        return Math.abs(fraction(p.x() / pitch) - 0.5) + Math.abs(fraction(p.z() / pitch) - 0.5);
    }
}
