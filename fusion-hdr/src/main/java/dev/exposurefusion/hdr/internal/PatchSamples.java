package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;

/** The means and variances of small patches on a grid over one frame, in each channel. They have far less noise than pixels. */
final class PatchSamples {
    private static final int MAX_PER_SIDE = 64;
    private static final int SIDE = 4;

    /** A sample outside this range is too noisy or too clipped to measure. */
    private static final float DARKEST = 0.012f;

    private static final float BRIGHTEST = 0.985f;

    /** The lowest variance that a mean is given, however uniform its patch. */
    private static final float MIN_VARIANCE = 4e-6f;

    /** NaN where the square is masked, black or clipped. */
    final float[] means;

    final float[] variances;

    /** The mean of all samples, by which the frames are ordered. */
    final double brightness;

    PatchSamples(Image frame) {
        int side = Math.min(SIDE, Math.min(frame.width(), frame.height()));
        int across = Math.min(MAX_PER_SIDE, frame.width() / side);
        int down = Math.min(MAX_PER_SIDE, frame.height() / side);
        means = new float[3 * across * down];
        variances = new float[means.length];
        Image mask = frame.mask().orElse(null);
        float[] square = new float[side * side];
        double total = 0;
        int shown = 0;
        for (int i = 0; i < means.length; i++) {
            int column = i / 3 % across;
            int line = i / 3 / across;
            int x = (int) ((column + 0.5) * frame.width() / across - side / 2.0);
            int y = (int) ((line + 0.5) * frame.height() / down - side / 2.0);
            if (mask != null && mask.sample(0, x, y) * mask.sample(0, x + side - 1, y + side - 1) < 1) {
                means[i] = Float.NaN;
                continue;
            }
            for (int row = 0; row < side; row++) {
                frame.readSamples(Math.min(i % 3, frame.channels() - 1), x, y + row, side, square, row * side);
            }
            total += measure(square, i);
            shown++;
        }
        brightness = total / Math.max(1, shown);
    }

    private float measure(float[] square, int index) {
        float sum = 0;
        float squares = 0;
        float most = 0;
        for (float sample : square) {
            sum += sample;
            squares += sample * sample;
            most = Math.max(most, sample);
        }
        float mean = sum / square.length;
        means[index] = mean > DARKEST && most < BRIGHTEST ? mean : Float.NaN;
        variances[index] = MIN_VARIANCE + Math.abs(squares / square.length - mean * mean) / SIDE;
        return mean > 0 ? Math.min(mean, 1) : 0;
    }
}
