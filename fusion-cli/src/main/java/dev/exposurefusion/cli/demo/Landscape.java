package dev.exposurefusion.cli.demo;

import static dev.exposurefusion.cli.demo.Noise.cell;
import static dev.exposurefusion.cli.demo.Noise.floor;
import static dev.exposurefusion.cli.demo.Noise.fractal;
import static dev.exposurefusion.cli.demo.Noise.smooth;

import org.jspecify.annotations.Nullable;

/** The view from the window, painted at infinity: clouds, mountains, a lake and firs. The sky's radiance is about 1. */
final class Landscape {
    private static final Vector HAZE = new Vector(0.62, 0.8, 1.05);
    private static final double SHORE = -0.012;

    private Landscape() {}

    static Vector radiance(Vector direction) {
        double across = direction.x() / direction.z();
        double up = direction.y() / direction.z();
        for (int row = 0; row < 2; row++) {
            Vector fir = fir(across, up, row);
            if (fir != null) {
                return fir;
            }
        }
        if (up >= SHORE) {
            return distance(across, up);
        }
        double ripple = smooth(45 * across, 900 * up) - 0.5;
        return distance(across + 0.005 * ripple, 2 * SHORE - up + 0.008 * ripple)
                .mix(new Vector(0.04, 0.24, 0.36), 0.4 + 3 * (SHORE - up) + 0.25 * ripple);
    }

    private static Vector distance(double across, double up) {
        double treeLine = SHORE + 0.075 * (fractal(7 * across + 2, 0.5, 3) - 0.25) + 0.005 * smooth(420 * across, 0);
        if (up < treeLine) {
            return new Vector(0.04, 0.11, 0.06)
                    .mix(new Vector(0.26, 0.38, 0.09), 2.6 * fractal(90 * across, 190 * up, 4) - 0.85)
                    .mix(HAZE, 0.06);
        }
        double ridge = 0.012 + 0.125 * crags(6.5 * across, 0);
        if (up < ridge) {
            double u = 15 * across + 1.2 * smooth(20 * across, 45 * up);
            double slope = crags(u + 0.06, 17 * up) - crags(u, 17 * up);
            boolean snow = up + 0.09 * (fractal(70 * across, 60 * up, 4) - 0.5) > 0.062;
            Vector ground = snow ? new Vector(1.2, 1.2, 1.2) : new Vector(0.25, 0.25, 0.24);
            Vector light = new Vector(0.3, 0.42, 0.66).mix(new Vector(1.15, 1.08, 0.98), 0.5 - 11 * slope);
            return ground.times(light).mix(HAZE, 0.24 - 1.5 * up);
        }
        return sky(across, up);
    }

    private static Vector sky(double across, double up) {
        Vector clear = HAZE.mix(new Vector(0.12, 0.33, 0.9), 5 * up);
        double u = 3.2 * across / (up + 0.3) + 11;
        double v = 2.4 / (up + 0.3);
        double cloud = fractal(u * 1.6, v * 1.6, 6);
        double shade = fractal(u * 1.6 + 0.06, v * 1.6 - 0.16, 4) - cloud;
        Vector vapour = new Vector(1.35, 1.33, 1.3).mix(new Vector(0.66, 0.73, 0.88), 0.35 + 5 * shade);
        return clear.mix(vapour, 7 * (cloud - 0.5));
    }

    /** Noise folded at its middle, which makes sharp crests. */
    private static double crags(double x, double y) {
        double sum = 0;
        double scale = 1;
        for (int i = 0; i < 5; i++) {
            sum += (1 - Math.abs(2 * smooth(x * scale + 5.2 * i, y * scale + 1.7) - 1)) / (2 * scale);
            scale *= 2.1;
        }
        return sum;
    }

    private static @Nullable Vector fir(double across, double up, int row) {
        double pitch = 0.034 - 0.011 * row;
        for (int tree = floor(across / pitch) - 1; tree <= floor(across / pitch) + 1; tree++) {
            double depth = -0.085 + 0.045 * cell(tree, row) + 0.5 * Math.max(0, tree * pitch - 0.3) - up;
            double offset = across - (tree + 0.2 + 0.6 * cell(tree, row + 9)) * pitch;
            if (depth > 0) {
                double reach = Math.min(pitch, depth * (0.14 + 0.2 * Noise.fraction(depth * 130 + cell(tree, 5))));
                double needles = smooth(520 * across, 520 * up);
                if (Math.abs(offset) < reach * (0.7 + 0.6 * needles)) {
                    return new Vector(0.015, 0.05, 0.035)
                            .mix(new Vector(0.16, 0.27, 0.06), 0.4 * offset / reach + 0.7 * needles);
                }
            }
        }
        return null;
    }
}
