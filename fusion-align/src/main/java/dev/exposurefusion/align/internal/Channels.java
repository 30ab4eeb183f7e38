package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a frame with the channels that it shares with another: its own, or luma if the other is grey. One thread's. */
public final class Channels {
    private static final float[] LUMA = {RoundedLuma.RED, RoundedLuma.GREEN, RoundedLuma.BLUE};

    /** Pixels less opaque than this are not evidence of anything. */
    public static final float OPAQUE = 0.5f;

    public final Image image;
    public final int count;
    public final @Nullable Image mask;
    private float[] scratch = new float[0];

    public Channels(Image image, int count) {
        this.image = image;
        this.count = count;
        this.mask = image.mask().orElse(null);
    }

    public static Channels shared(Image image, Image other) {
        return new Channels(image, Math.min(image.channels(), other.channels()));
    }

    public boolean shows(int x, int y) {
        return mask == null || mask.sample(0, x, y) >= OPAQUE;
    }

    public float sample(int channel, int x, int y) {
        if (count == image.channels()) {
            return image.sample(channel, x, y);
        }
        return RoundedLuma.of(image.sample(0, x, y), image.sample(1, x, y), image.sample(2, x, y));
    }

    public void read(int channel, int x, int y, int length, float[] out) {
        if (count == image.channels()) {
            image.readSamples(channel, x, y, length, out, 0);
            return;
        }
        if (scratch.length < length) {
            scratch = new float[length];
        }
        Arrays.fill(out, 0, length, 0);
        for (int c = 0; c < LUMA.length; c++) {
            image.readSamples(c, x, y, length, scratch, 0);
            for (int i = 0; i < length; i++) {
                out[i] += LUMA[c] * scratch[i];
            }
        }
    }

    /** Sets {@code row} to NaN where the mask hides the pixel; {@code opacity} is room to work in. */
    public void hideMasked(int x, int y, int length, float[] row, float[] opacity) {
        if (mask != null) {
            mask.readSamples(0, x, y, length, opacity, 0);
            for (int i = 0; i < length; i++) {
                if (!(opacity[i] >= OPAQUE)) {
                    row[i] = Float.NaN;
                }
            }
        }
    }
}
