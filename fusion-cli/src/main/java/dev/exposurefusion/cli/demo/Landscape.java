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
                .mix(new Vector(0.02, 0.17, 0.3), 0.4 + 3 * (SHORE - up) + 0.25 * ripple);
    }

    private static Vector distance(double across, double up) {
        double treeLine = SHORE + 0.05 * (fractal(7 * across + 2, 0.5, 3) - 0.25) + 0.005 * smooth(420 * across, 0);
        if (up < treeLine) {
            return new Vector(0.04, 0.11, 0.06)
                    .mix(new Vector(0.26, 0.38, 0.09), 2.6 * fractal(90 * across, 190 * up, 4) - 0.85)
                    .mix(HAZE, 0.06);
        }
        for (int range = 0; range < 2; range++) {
            double along = (3.6 + 1.6 * range) * across + 4.1 * range + 0.4;
            double crest = 0.012 * range + (0.075 + 0.055 * range) * crags(along, 0);
            if (up < crest) {
                return mountain(across, up, along, crest - up, range);
            }
        }
        return sky(across, up);
    }

    /** The near range is wooded and the far one has snow. Faces that fall to the right catch the sun. */
    private static Vector mountain(double across, double up, double along, double belowCrest, int range) {
        double rough = fractal(110 * across, 130 * up, 3) - 0.5;
        double u = along + belowCrest * (4 * (smooth(30 * across, 40 * up) - 0.5) + rough);
        double slope = (crags(u + 0.015, 5 * belowCrest) - crags(u - 0.015, 5 * belowCrest)) / 0.03;
        Vector light = new Vector(0.3, 0.42, 0.7).mix(new Vector(1.1, 1.04, 0.94), 0.5 - 0.3 * slope + 0.7 * rough);
        Vector ground = range == 0
                ? new Vector(0.07, 0.15, 0.08).mix(new Vector(0.3, 0.27, 0.2), 22 * up + 2 * rough - 0.5)
                : new Vector(0.2, 0.2, 0.22).mix(new Vector(1, 1, 1), 45 * (up + 0.1 * rough - 0.062));
        return ground.times(light).mix(HAZE, 0.08 + 0.09 * range);
    }

    private static Vector sky(double across, double up) {
        Vector clear = HAZE.mix(new Vector(0.08, 0.27, 0.72), 0.25 + 5 * up);
        double u = 3.2 * across / (up + 0.3) + 11;
        double v = 2.4 / (up + 0.3);
        double cloud = fractal(u * 1.6, v * 1.6, 6);
        double shade = fractal(u * 1.6 + 0.06, v * 1.6 - 0.16, 4) - cloud;
        Vector vapour = new Vector(1.15, 1.13, 1.1).mix(new Vector(0.5, 0.58, 0.74), 0.35 + 5 * shade);
        return clear.mix(vapour, Math.min(7 * (cloud - 0.5), 14 * (up - 0.1)));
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
