package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.internal.GradientPatch;
import dev.exposurefusion.align.internal.Thumbnail;

/**
 * Finds the shift of a small patch between two pictures by inverse-compositional Lucas–Kanade steps (Baker and Matthews 2004),
 * ignoring its mean brightness. One instance is reused for many positions. Not thread-safe.
 */
final class FlowPatch {
    static final int SIDE = 8;
    private static final int AREA = SIDE * SIDE;
    private static final int MAX_STEPS = 5;

    /** A step shorter than this many pixels ends the iteration. */
    private static final float CONVERGED = 0.03f;

    private final Thumbnail from;
    private final Thumbnail to;
    private final GradientPatch template = new GradientPatch(SIDE);
    private int left;
    private int top;
    private float gradientX;
    private float gradientY;

    /** The variance of the samples, and the means of the products of their gradients. */
    float variance;

    float xx;
    float xy;
    float yy;

    /** The best shift so far, and the variance of the difference there. */
    float dx;

    float dy;
    float residual;

    FlowPatch(Thumbnail from, Thumbnail to) {
        this.from = from;
        this.to = to;
    }

    /** Loads the patch nearest a centre. Its variance is NaN if a mask hides any of it. */
    void load(float centreX, float centreY) {
        int width = from.width;
        left = Math.min(Math.max(Math.round(centreX - (SIDE - 1) / 2f), 1), width - SIDE - 1);
        top = Math.min(Math.max(Math.round(centreY - (SIDE - 1) / 2f), 1), from.height - SIDE - 1);
        template.load(from.pixels, top * width + left, width);
        float[] across = template.dx;
        float[] down = template.dy;
        // Adding 0 times the gradients passes on a NaN in the margin.
        variance = (template.squares - template.sum * template.sum / AREA) / AREA + 0 * (across[0] + down[0]);
        float a = 0;
        float b = 0;
        float c = 0;
        for (int i = 0; i < AREA; i++) {
            a += across[i] * across[i];
            b += across[i] * down[i];
            c += down[i] * down[i];
        }
        xx = a / AREA;
        xy = b / AREA;
        yy = c / AREA;
        residual = Float.POSITIVE_INFINITY;
    }

    /** Adopts this shift if it fits better than the best so far, and tells whether it did. */
    boolean tryShift(float x, float y) {
        int column = (int) Math.floor(left + x);
        int row = (int) Math.floor(top + y);
        int width = to.width;
        if (column < 0 || row < 0 || column + SIDE >= width || row + SIDE >= to.height) {
            return false;
        }
        float u = left + x - column;
        float v = top + y - row;
        float[] pixels = to.pixels;
        float[] samples = template.tone;
        float[] across = template.dx;
        float[] down = template.dy;
        float sum = 0;
        float squares = 0;
        float alongX = 0;
        float alongY = 0;
        for (int j = 0; j < SIDE; j++) {
            int at = (row + j) * width + column;
            float before = pixels[at] + v * (pixels[at + width] - pixels[at]);
            for (int i = j * SIDE; i < (j + 1) * SIDE; i++) {
                at++;
                float after = pixels[at] + v * (pixels[at + width] - pixels[at]);
                float error = before + u * (after - before) - samples[i];
                before = after;
                sum += error;
                squares += error * error;
                alongX += error * across[i];
                alongY += error * down[i];
            }
        }
        float found = (squares - sum * sum / AREA) / AREA;
        if (!(found < residual)) {
            return false;
        }
        dx = x;
        dy = y;
        residual = found;
        gradientX = alongX / AREA;
        gradientY = alongY / AREA;
        return true;
    }

    /** Takes Gauss–Newton steps from the best shift so far. Damping keeps the patch from sliding along an edge. */
    void refine() {
        float damping = 0.02f * (xx + yy) + 1e-6f;
        float determinant = (xx + damping) * (yy + damping) - xy * xy;
        for (int step = 0; step < MAX_STEPS && residual < Float.POSITIVE_INFINITY; step++) {
            float x = ((yy + damping) * gradientX - xy * gradientY) / determinant;
            float y = ((xx + damping) * gradientY - xy * gradientX) / determinant;
            // Finite differences underestimate the gradients of a sharp picture, so a full step can overshoot.
            if (Math.abs(x) + Math.abs(y) < CONVERGED
                    || !(tryShift(dx - x, dy - y) || tryShift(dx - x / 2, dy - y / 2))) {
                return;
            }
        }
    }
}
