package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import org.jspecify.annotations.Nullable;

/** Reads a frame's own channels, or its luma when it is compared with a grey frame, and its mask. Not thread-safe. */
public final class ChannelReader {

    /** Pixels that are less opaque than this are ignored. */
    public static final float OPAQUE = 0.5f;

    public final Image image;
    public final int count;
    public final @Nullable Image mask;
    private float[][] rgb = new float[3][0];

    /** Receives a pixel's position. */
    public interface PixelVisitor {
        void visit(int x, int y);
    }

    public ChannelReader(Image image, int count) {
        this.image = image;
        this.count = count;
        this.mask = image.mask().orElse(null);
    }

    public static ChannelReader shared(Image image, Image other) {
        return new ChannelReader(image, Math.min(image.channels(), other.channels()));
    }

    public boolean isVisible(int x, int y) {
        return mask == null || mask.sample(0, x, y) >= OPAQUE;
    }

    /** Visits the visible pixels of an even grid of {@code side} by {@code side} samples, and returns their number. */
    public int forEachSample(int side, PixelVisitor visitor) {
        int visited = 0;
        for (int i = 0; i < side * side; i++) {
            int x = (int) ((i % side + 0.5) * image.width() / side);
            int y = (int) ((Math.floorDiv(i, side) + 0.5) * image.height() / side);
            if (isVisible(x, y)) {
                visitor.visit(x, y);
                visited++;
            }
        }
        return visited;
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
        if (rgb[0].length < length) {
            rgb = new float[3][length];
        }
        for (int c = 0; c < rgb.length; c++) {
            image.readSamples(c, x, y, length, rgb[c], 0);
        }
        luma(rgb, length, out);
    }

    /** Writes the luma of a grey or RGB row. */
    public static void luma(float[][] channels, int length, float[] out) {
        float[] red = channels[0];
        float[] green = channels[channels.length / 2];
        float[] blue = channels[channels.length - 1];
        for (int x = 0; x < length; x++) {
            out[x] = RoundedLuma.of(red[x], green[x], blue[x]);
        }
    }

    /** Sets {@code row} to NaN where the mask hides the pixel. {@code opacity} is a scratch buffer. */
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
