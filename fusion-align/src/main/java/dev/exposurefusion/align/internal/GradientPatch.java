package dev.exposurefusion.align.internal;

/**
 * A square patch and its central-difference gradients: the input of a Lucas–Kanade step. Not thread-safe.
 *
 * <p>Global and local alignment share this, but each has its own iteration. The global one also fits rotation and contrast to a few
 * hundred patches, in doubles. The local one fits only a shift, in floats, to tens of thousands. Either would change the other's pixels.
 */
public final class GradientPatch {
    public final float[] tone;
    public final float[] dx;
    public final float[] dy;

    /** The sum of the tones and of their squares, when they were loaded. */
    public float sum;

    public float squares;
    private final int side;

    public GradientPatch(int side) {
        this.side = side;
        tone = new float[side * side];
        dx = new float[tone.length];
        dy = new float[tone.length];
    }

    /** Loads the patch whose first pixel is at {@code corner}. It needs a margin of one pixel. The gradients' means are removed. */
    public void load(float[] pixels, int corner, int stride) {
        float sumTone = 0;
        float sumSquares = 0;
        float sumDx = 0;
        float sumDy = 0;
        for (int y = 0; y < side; y++) {
            for (int i = y * side, at = corner + y * stride; i < (y + 1) * side; i++, at++) {
                tone[i] = pixels[at];
                dx[i] = 0.5f * (pixels[at + 1] - pixels[at - 1]);
                dy[i] = 0.5f * (pixels[at + stride] - pixels[at - stride]);
                sumTone += tone[i];
                sumSquares += tone[i] * tone[i];
                sumDx += dx[i];
                sumDy += dy[i];
            }
        }
        sum = sumTone;
        squares = sumSquares;
        subtract(sumDx / tone.length, dx);
        subtract(sumDy / tone.length, dy);
    }

    /** Subtracts one value from all. */
    public static void subtract(float value, float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] -= value;
        }
    }
}
