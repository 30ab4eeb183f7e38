package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** A pyramid level that is small enough to keep in memory. */
public final class Thumbnail extends PyramidLevel {
    /** A smaller picture has too few patches to be aligned. */
    public static final int SHORTEST_SIDE = 48;

    public static final int LONGEST_SIDE = 800;

    /** Longer pictures are at least halved. Their finest level is read from the frame itself, channel by channel. */
    private static final int LONGEST_UNREDUCED = 200;

    /** Green twice, as in luma. */
    private static final int[] CHANNELS = {1, 0, 2, 1};

    public final float[] pixels;

    private Thumbnail(int width, int height, int step) {
        super(width, height, step);
        this.pixels = new float[width * height];
    }

    /** Reduces a frame. It samples four rows of each block, and one channel in each row, which is enough for a first estimate. */
    public static Thumbnail of(Image frame) {
        int longer = Math.max(frame.width(), frame.height());
        int shorter = Math.min(frame.width(), frame.height());
        int step = 1;
        while (longer / step > (step == 1 ? LONGEST_UNREDUCED : LONGEST_SIDE) && shorter / step >= 2 * SHORTEST_SIDE) {
            step *= 2;
        }
        return reduced(frame, step, new Thumbnail(frame.width() / step, frame.height() / step, step));
    }

    /** Reduces a frame by way of its proxy, if that is large enough. Patch matching can bridge a factor of 4 to the next level. */
    public static Thumbnail of(Image frame, Proxies proxies, Execution execution) {
        int factor = Proxies.cellSize(frame) < 4 ? 2 : 1;
        int step = factor * Proxies.cellSize(frame);
        int width = frame.width() / step;
        int height = frame.height() / step;
        return Math.max(width, height) < LONGEST_UNREDUCED || Math.min(width, height) < SHORTEST_SIDE
                ? of(frame)
                : reduced(proxies.of(frame, execution), factor, new Thumbnail(width, height, step));
    }

    private static Thumbnail reduced(Image frame, int step, Thumbnail small) {
        ChannelReader source = new ChannelReader(frame, frame.channels());
        float[] row = new float[frame.width()];
        float[] sum = new float[frame.width()];
        for (int y = 0; y < small.height; y++) {
            Arrays.fill(sum, 0);
            for (int k = 0; k < CHANNELS.length; k++) {
                int from = y * step + (2 * k + 1) * step / (2 * CHANNELS.length);
                frame.readRow(source.count == 1 ? 0 : CHANNELS[k], from, row);
                RowMath.add(sum, row, sum);
                source.hideMasked(0, from, row.length, sum, row);
            }
            sumBlocks(sum, step, 1f / (step * CHANNELS.length), small.pixels, y * small.width, small.width);
        }
        return small;
    }

    /** Applies a tone curve to an 8-bit grey picture, without reducing it. */
    public static Thumbnail toneMapped(Image grey, ToneCurve curve) {
        float[] tones = new float[256];
        for (int code = 0; code < tones.length; code++) {
            tones[code] = curve.apply(code / 255f);
        }
        Thumbnail toneMapped = new Thumbnail(grey.width(), grey.height(), 1);
        Image mask = grey.mask().orElse(null);
        byte[] codes = new byte[toneMapped.width];
        byte[] opacity = new byte[toneMapped.width];
        Arrays.fill(opacity, (byte) 255);
        for (int y = 0; y < toneMapped.height; y++) {
            grey.readRow(0, y, codes);
            if (mask != null) {
                mask.readRow(0, y, opacity);
            }
            lookUp(codes, opacity, tones, toneMapped.pixels, y * toneMapped.width);
        }
        return toneMapped;
    }

    private static void lookUp(byte[] codes, byte[] opacity, float[] tones, float[] out, int offset) {
        for (int x = 0; x < codes.length; x++) {
            // A set top bit means at least half opaque.
            out[offset + x] = opacity[x] < 0 ? tones[codes[x] & 0xFF] : Float.NaN;
        }
    }

    /** Writes the scaled sums of {@code count} blocks of a row. {@code RowMath.blockMeans} divides, and so rounds differently. */
    public static void sumBlocks(float[] row, int step, float scale, float[] out, int offset, int count) {
        Arrays.fill(out, offset, offset + count, 0);
        // The long loop is innermost.
        for (int i = 0; i < step; i++) {
            addEvery(row, i, step, i + 1 == step ? scale : 1, out, offset, count);
        }
    }

    private static void addEvery(float[] row, int from, int step, float scale, float[] out, int offset, int count) {
        for (int x = offset; x < offset + count; x++, from += step) {
            out[x] = (out[x] + row[from]) * scale;
        }
    }

    public Thumbnail toneMapped(ToneCurve curve) {
        Thumbnail toneMapped = new Thumbnail(width, height, step);
        for (int y = 0; y < height; y++) {
            toneRow(curve, y * width, toneMapped.pixels);
        }
        return toneMapped;
    }

    private void toneRow(ToneCurve curve, int start, float[] out) {
        for (int i = start; i < start + width; i++) {
            out[i] = Float.isNaN(pixels[i]) ? Float.NaN : curve.apply(pixels[i]);
        }
    }

    /** {@code Filters.shrink} adds the four pixels in another order, which would change the measured transforms. */
    public Thumbnail halved() {
        Thumbnail half = new Thumbnail(width / 2, height / 2, step * 2);
        for (int y = 0; y < half.height; y++) {
            halveRow(2 * y * width, half.pixels, y * half.width);
        }
        return half;
    }

    private void halveRow(int start, float[] out, int offset) {
        for (int x = 0; x < width / 2; x++) {
            int i = start + 2 * x;
            out[offset + x] = 0.25f * (pixels[i] + pixels[i + 1] + pixels[i + width] + pixels[i + width + 1]);
        }
    }

    /** Returns a Harris-style corner response for a square. It is large only if there are edges in two directions. */
    public float cornerness(int left, int top, int side) {
        float xx = 0;
        float xy = 0;
        float yy = 0;
        for (int y = top; y < Math.min(top + side, height - 1); y++) {
            for (int i = y * width + left, end = y * width + Math.min(left + side, width - 1); i < end; i++) {
                float dx = pixels[i + 1] - pixels[i];
                float dy = pixels[i + width] - pixels[i];
                xx += dx * dx;
                xy += dx * dy;
                yy += dy * dy;
            }
        }
        return (xx * yy - xy * xy) / (xx + yy + 1e-12f) + 0.02f * (xx + yy);
    }

    @Override
    public void read(int x, int y, int columns, int rows, float[] out, int offset, int stride) {
        for (int j = 0; j < rows; j++) {
            System.arraycopy(pixels, (y + j) * width + x, out, offset + j * stride, columns);
        }
    }
}
