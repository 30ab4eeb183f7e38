package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.Transforms;

/** Finds a first shift and rotation by trying them all on pictures some 50 pixels across. */
final class CoarseSearch {
    private static final double LARGEST_SHIFT = 0.2;
    private static final int LARGEST_RADIUS = 14;
    private static final double ANGLE_STEP = Math.toRadians(2);

    /** Contrast well below this does not count, so that noise and soft clouds have little say. */
    private static final float FAINT = 0.01f;

    private final int width;
    private final int height;
    private final int step;
    private final float[] first;
    private final float[] second;
    private double bestScore = Double.NEGATIVE_INFINITY;
    private double bestAngle;
    private int bestX;
    private int bestY;

    CoarseSearch(Thumbnail first, Thumbnail second) {
        width = first.width();
        height = first.height();
        step = first.step();
        this.first = relief(first.pixels);
        this.second = relief(second.pixels);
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

    /** Returns the correlation at the best place found so far, up to 1. */
    double likeness() {
        return bestScore / Math.sqrt(overlap(first, first, 0, 0) * overlap(second, second, 0, 0) + 1e-9);
    }

    /** Returns the share of the plainer picture that has some contrast. */
    double detail() {
        return Math.min(overlap(first, first, 0, 0), overlap(second, second, 0, 0)) / first.length;
    }

    private int radius() {
        return Math.min((int) Math.ceil(LARGEST_SHIFT * Math.max(width, height)), LARGEST_RADIUS);
    }

    private Transform best() {
        return Transforms.reduced(turn(bestAngle).andThen(Transforms.shift(bestX, bestY)), 1.0 / step);
    }

    private Transform turn(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Transforms.inUnits(
                Transform.of(cos, -sin, 0, sin, cos, 0, 0, 0, 1), 1, (1 - width) / 2.0, (1 - height) / 2.0);
    }

    private void search(double angle, int centreX, int centreY, int radius) {
        float[] turned = angle == 0 ? first : turned(turn(-angle));
        for (int y = centreY - radius; y <= centreY + radius; y++) {
            for (int x = centreX - radius; x <= centreX + radius; x++) {
                // Of equal matches, as along stripes, the one that moves least wins.
                double score = overlap(turned, second, x, y) - 1e-3 * (x * x + y * y);
                if (score > bestScore) {
                    bestScore = score;
                    bestAngle = angle;
                    bestX = x;
                    bestY = y;
                }
            }
        }
    }

    private double overlap(float[] a, float[] b, int dx, int dy) {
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

    private float[] turned(Transform back) {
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

    /** Returns each pixel's difference from its surroundings, limited to about 1 so that every part has one vote. */
    private float[] relief(float[] pixels) {
        float[] out = new float[pixels.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                float difference = pixels[y * width + x] - surroundings(pixels, x, y);
                out[y * width + x] = Float.isNaN(difference) ? 0 : difference / (Math.abs(difference) + FAINT);
            }
        }
        return out;
    }

    private float surroundings(float[] pixels, int x, int y) {
        // The window shrinks evenly at the borders, where a lopsided one would see an edge in any gradient.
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
