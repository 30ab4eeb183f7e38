package dev.exposurefusion.cli.demo;

/** Repeatable randomness for textures. Every value lies from 0 to 1. */
final class Noise {
    private Noise() {}

    /** Returns an unrelated value for each pair of whole numbers. */
    static double cell(int i, int j) {
        int h = i * 0x27d4eb2f + j * 0x165667b1 + 0x3c6ef372;
        h = (h ^ h >>> 15) * 0x2c1b3c6d;
        h = (h ^ h >>> 12) * 0x297a2d39;
        return ((h ^ h >>> 15) >>> 8) * 0x1p-24;
    }

    /** Varies smoothly over a distance of about 1. */
    static double smooth(double x, double y) {
        int i = floor(x);
        int j = floor(y);
        double u = ease(x - i);
        double v = ease(y - j);
        return (cell(i, j) * (1 - u) + cell(i + 1, j) * u) * (1 - v)
                + (cell(i, j + 1) * (1 - u) + cell(i + 1, j + 1) * u) * v;
    }

    /** Adds ever finer and fainter layers of smooth noise. */
    static double fractal(double x, double y, int layers) {
        double sum = 0;
        double total = 0;
        double strength = 1;
        double scale = 1;
        for (int i = 0; i < layers; i++) {
            sum += strength * smooth(x * scale + 7.3 * i, y * scale - 3.1 * i);
            total += strength;
            strength *= 0.55;
            scale *= 2.07;
        }
        return sum / total;
    }

    static int floor(double x) {
        return (int) Math.floor(x);
    }

    static double fraction(double x) {
        return x - Math.floor(x);
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }
}
