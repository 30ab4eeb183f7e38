package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.internal.Thumbnail;

/**
 * A square of one picture, which is looked for in another by inverse-compositional Lucas and Kanade steps (Baker and
 * Matthews 2004), with the means removed. One thread's, and used for place after place.
 */
final class Patch {
    static final int SIDE = 8;
    private static final int AREA = SIDE * SIDE;
    private static final int MOST_STEPS = 5;

    /** In pixels. */
    private static final float SETTLED = 0.03f;

    private final Thumbnail from;
    private final Thumbnail to;
    private final float[] samples = new float[AREA];
    private final float[] across = new float[AREA];
    private final float[] down = new float[AREA];
    private int left;
    private int top;
    private float pullX;
    private float pullY;

    /** The variance of the samples, and the means of the products of their gradients. */
    float variance;

    float xx;
    float xy;
    float yy;

    /** Where it has been found, and the variance of the difference there. */
    float dx;

    float dy;
    float residual;

    Patch(Thumbnail from, Thumbnail to) {
        this.from = from;
        this.to = to;
    }

    /** Takes the square nearest a centre. Its variance is NaN if a mask hides any of it. */
    void take(float centreX, float centreY) {
        int width = from.width();
        left = Math.min(Math.max(Math.round(centreX - (SIDE - 1) / 2f), 1), width - SIDE - 1);
        top = Math.min(Math.max(Math.round(centreY - (SIDE - 1) / 2f), 1), from.height() - SIDE - 1);
        float[] pixels = from.pixels;
        float sum = 0;
        float squares = 0;
        float sumX = 0;
        float sumY = 0;
        for (int i = 0; i < AREA; i++) {
            int at = (top + i / SIDE) * width + left + i % SIDE;
            samples[i] = pixels[at];
            across[i] = (pixels[at + 1] - pixels[at - 1]) / 2;
            down[i] = (pixels[at + width] - pixels[at - width]) / 2;
            sum += samples[i];
            squares += samples[i] * samples[i];
            sumX += across[i];
            sumY += down[i];
        }
        variance = (squares - sum * sum / AREA) / AREA + 0 * (sumX + sumY);
        float a = 0;
        float b = 0;
        float c = 0;
        for (int i = 0; i < AREA; i++) {
            across[i] -= sumX / AREA;
            down[i] -= sumY / AREA;
            a += across[i] * across[i];
            b += across[i] * down[i];
            c += down[i] * down[i];
        }
        xx = a / AREA;
        xy = b / AREA;
        yy = c / AREA;
        residual = Float.POSITIVE_INFINITY;
    }

    /** Moves there if that fits better, and tells whether it did. */
    boolean consider(float x, float y) {
        int column = (int) Math.floor(left + x);
        int row = (int) Math.floor(top + y);
        int width = to.width();
        if (column < 0 || row < 0 || column + SIDE >= width || row + SIDE >= to.height()) {
            return false;
        }
        float u = left + x - column;
        float v = top + y - row;
        float[] pixels = to.pixels;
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
        pullX = alongX / AREA;
        pullY = alongY / AREA;
        return true;
    }

    /** Steps downhill from the best place so far. Damping keeps it from sliding along an edge. */
    void settle() {
        float damping = 0.02f * (xx + yy) + 1e-6f;
        float determinant = (xx + damping) * (yy + damping) - xy * xy;
        for (int step = 0; step < MOST_STEPS && residual < Float.POSITIVE_INFINITY; step++) {
            float x = ((yy + damping) * pullX - xy * pullY) / determinant;
            float y = ((xx + damping) * pullY - xy * pullX) / determinant;
            // A sharp picture's differences understate its slopes, so a full step can overshoot.
            if (Math.abs(x) + Math.abs(y) < SETTLED
                    || !(consider(dx - x, dy - y) || consider(dx - x / 2, dy - y / 2))) {
                return;
            }
        }
    }
}
