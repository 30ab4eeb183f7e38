package dev.exposurefusion.align;

import dev.exposurefusion.align.internal.Transforms;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.Random;
import java.util.SplittableRandom;

/** Radiance at every real position, so that a moved camera can be simulated without resampling. */
@FunctionalInterface
interface Scene {
    int WIDTH = 360;
    int HEIGHT = 240;

    double radiance(int channel, double x, double y);

    /** Returns blotches of all sizes over about eight stops. */
    static Scene textured(int seed) {
        return (channel, x, y) -> {
            double stops = 5 * noise(seed, x / 90, y / 90)
                    + 2.5 * noise(seed + 1, x / 25, y / 25)
                    + 1.5 * noise(seed + 2, x / 9, y / 9)
                    + noise(seed + 3, x / 3.5, y / 3.5)
                    + 0.3 * (channel - 1) * noise(seed + 4, x / 40, y / 40);
            return 0.18 * Math.exp(0.69 * stops);
        };
    }

    /** Returns this scene with a textured disc in front of it. */
    default Scene withDisc(double centreX, double centreY, double radius) {
        return (channel, x, y) -> Math.hypot(x - centreX, y - centreY) < radius
                ? (0.3 - 0.11 * channel) * Math.exp(2 * noise(99, (x - centreX) / 4, (y - centreY) / 4))
                : radiance(channel, x, y);
    }

    /** Returns this scene with all above a horizon drifted to the right. */
    default Scene withSkyDrifted(double horizon, double drift) {
        return (channel, x, y) -> radiance(channel, y < horizon ? x - drift : x, y);
    }

    default Image shoot(double stops) {
        return shoot(stops, Transform.identity());
    }

    default Image shoot(double stops, Transform camera) {
        return shoot(stops, camera, WIDTH, HEIGHT, 3, SampleType.UINT8);
    }

    /** Takes a noisy, clipped picture; {@code camera} takes a point of the scene to its pixel. */
    default Image shoot(double stops, Transform camera, int width, int height, int channels, SampleType type) {
        Transform back = camera.inverse();
        Image.Builder out = Image.builder(width, height, channels, type);
        SplittableRandom random = new SplittableRandom(Double.hashCode(stops));
        double gain = Math.pow(2, stops);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                for (int c = 0; c < channels; c++) {
                    double light = gain * radiance(channels == 1 ? 1 : c, back.mapX(x, y), back.mapY(x, y));
                    double tone = Math.sqrt(light) + random.nextDouble(-0.006, 0.006);
                    out.setSample(c, x, y, (float) Math.min(Math.max(tone, 0), 1));
                }
            }
        }
        return out.build();
    }

    /** Returns a turn of up to 2 degrees, a shift of up to 3% of the width and a little perspective. */
    static Transform shake(Random random, int width, int height) {
        double angle = Math.toRadians(random.nextDouble(-2, 2));
        return Transforms.inUnits(
                Transform.of(
                        Math.cos(angle),
                        -Math.sin(angle),
                        random.nextDouble(-0.03, 0.03) * width,
                        Math.sin(angle),
                        Math.cos(angle),
                        random.nextDouble(-0.03, 0.03) * width,
                        random.nextDouble(-0.015, 0.015) / width,
                        random.nextDouble(-0.015, 0.015) / width,
                        1),
                1,
                -width / 2.0,
                -height / 2.0);
    }

    /** Smooth noise from -0.5 to 0.5 with blotches of unit size. */
    private static double noise(int seed, double x, double y) {
        int i = (int) Math.floor(x);
        int j = (int) Math.floor(y);
        double s = (x - i) * (x - i) * (3 - 2 * (x - i));
        double t = (y - j) * (y - j) * (3 - 2 * (y - j));
        return (1 - t) * ((1 - s) * knot(seed, i, j) + s * knot(seed, i + 1, j))
                + t * ((1 - s) * knot(seed, i, j + 1) + s * knot(seed, i + 1, j + 1));
    }

    private static double knot(int seed, int i, int j) {
        long hash = (seed * 1_000_003L + i) * 0x9E3779B97F4A7C15L + j;
        hash = (hash ^ (hash >>> 31)) * 0xBF58476D1CE4E5B9L;
        hash = (hash ^ (hash >>> 29)) * 0x94D049BB133111EBL;
        return (hash >> 11) / 0x1p53;
    }
}
