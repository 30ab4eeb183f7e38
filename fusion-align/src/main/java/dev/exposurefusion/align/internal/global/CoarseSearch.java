package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.Transforms;
import java.util.stream.IntStream;

/** Finds an initial shift and rotation by exhaustive correlation of two pictures that are about 50 pixels across. */
final class CoarseSearch {
    private static final double LARGEST_SHIFT = 0.2;
    private static final int LARGEST_RADIUS = 14;
    private static final double ANGLE_STEP = Math.toRadians(2);

    /** Contrast well below this does not count, so that noise and soft clouds have little influence. */
    private static final float FAINT = 0.01f;

    /** With less detail, two frames of one scene may agree no better than two scenes do. */
    private static final double MIN_DETAIL = 0.04;
    /** A correlation of detail that two scenes do not reach by chance. */
    private static final double SAME_DETAIL = 0.3;
    /** A correlation of tones that survives defocus, waves and leaves, though these change all the detail. */
    private static final double SAME_TONES = 0.8;

    private final int width;
    private final int height;
    private final int step;
    private final float[] first;
    private final float[] second;
    private final float[] firstTones;
    private final float[] secondTones;
    private double bestScore = Double.NEGATIVE_INFINITY;
    private double bestAngle;
    private int bestX;
    private int bestY;

    CoarseSearch(Thumbnail first, Thumbnail second) {
        width = first.width;
        height = first.height;
        step = first.step;
        firstTones = first.pixels;
        secondTones = second.pixels;
        this.first = localContrast(first.pixels);
        this.second = localContrast(second.pixels);
    }

    /** Searches all shifts, then turns of up to 8 degrees about the best. */
    Transform near() {
        search(0, 0, 0, radius());
        int x = bestX;
        int y = bestY;
        for (int i = 1; i <= 4; i++) {
            search(i * ANGLE_STEP, x, y, 1);
            search(-i * ANGLE_STEP, x, y, 1);
        }
        return best();
    }

    /** Searches all shifts at every turn of up to 12 degrees. */
    Transform wide() {
        for (int i = -6; i <= 6; i++) {
            search(i * ANGLE_STEP, 0, 0, radius());
        }
        return best();
    }

    /** After {@link #wide}, tells whether both pictures have detail, and neither it nor their broad tones agree. */
    boolean scenesDiffer() {
        return Math.min(detail(first), detail(second)) > MIN_DETAIL && !isAlike() && toneCorrelation() < SAME_TONES;
    }

    /** Tells whether the detail agrees at the best place found so far. */
    boolean isAlike() {
        return bestScore > SAME_DETAIL * Math.sqrt(correlation(first, first, 0, 0) * correlation(second, second, 0, 0));
    }

    /** Returns the mean product of neighbours, 0 to 1. Noise adds nothing to it. */
    private double detail(float[] localContrast) {
        return (correlation(localContrast, localContrast, 1, 0) + correlation(localContrast, localContrast, 0, 1))
                / (2 * localContrast.length);
    }

    private double toneCorrelation() {
        float[] a = centred(firstTones);
        float[] b = centred(secondTones);
        return correlation(a, b, 0, 0) / Math.sqrt(correlation(a, a, 0, 0) * correlation(b, b, 0, 0));
    }

    private static float[] centred(float[] pixels) {
        double mean = IntStream.range(0, pixels.length)
                .mapToDouble(i -> pixels[i])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        float[] out = new float[pixels.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = Float.isNaN(pixels[i]) ? 0 : (float) (pixels[i] - mean);
        }
        return out;
    }

    private int radius() {
        return Math.min((int) Math.ceil(LARGEST_SHIFT * Math.max(width, height)), LARGEST_RADIUS);
    }

    private Transform best() {
        return Transforms.reduced(rotation(bestAngle).andThen(Transforms.shift(bestX, bestY)), 1.0 / step);
    }

    private Transform rotation(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Transforms.inUnits(
                Transform.of(cos, -sin, 0, sin, cos, 0, 0, 0, 1), 1, (1 - width) / 2.0, (1 - height) / 2.0);
    }

    private void search(double angle, int centreX, int centreY, int radius) {
        float[] rotated = angle == 0 ? first : rotated(rotation(-angle));
        for (int y = centreY - radius; y <= centreY + radius; y++) {
            for (int x = centreX - radius; x <= centreX + radius; x++) {
                // Of equal matches, as along stripes, the one that moves least wins.
                double score = correlation(rotated, second, x, y) - 1e-3 * (x * x + y * y);
                if (score > bestScore) {
                    bestScore = score;
                    bestAngle = angle;
                    bestX = x;
                    bestY = y;
                }
            }
        }
    }

    private double correlation(float[] a, float[] b, int dx, int dy) {
        double sum = 0;
        int shift = dy * width + dx;
        for (int y = Math.max(0, -dy); y < Math.min(height, height - dy); y++) {
            sum += dot(a, b, y * width + Math.max(0, -dx), y * width + Math.min(width, width - dx), shift);
        }
        return sum;
    }

    private static float dot(float[] a, float[] b, int from, int to, int shift) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * b[i + shift];
        }
        return sum;
    }

    private float[] rotated(Transform back) {
        float[] out = new float[first.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double u = back.mapX(x, y);
                double v = back.mapY(x, y);
                if (u >= 0 && v >= 0 && u < width - 1.001 && v < height - 1.001) {
                    out[y * width + x] = PatchMatcher.bilinear(first, width, (float) u, (float) v);
                }
            }
        }
        return out;
    }

    /** Returns each pixel's difference from its local mean, compressed to between -1 and 1 so that all areas count equally. */
    private float[] localContrast(float[] pixels) {
        float[] out = new float[pixels.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                float difference = pixels[y * width + x] - localMean(pixels, x, y);
                out[y * width + x] = Float.isNaN(difference) ? 0 : difference / (Math.abs(difference) + FAINT);
            }
        }
        return out;
    }

    private float localMean(float[] pixels, int x, int y) {
        // The window stays symmetric at the borders, because an asymmetric one would see an edge in any gradient.
        int across = Math.min(3, Math.min(x, width - 1 - x));
        int down = Math.min(3, Math.min(y, height - 1 - y));
        float sum = 0;
        for (int v = y - down; v <= y + down; v++) {
            for (int u = x - across; u <= x + across; u++) {
                sum += pixels[v * width + u];
            }
        }
        return sum / ((2 * across + 1) * (2 * down + 1));
    }
}
