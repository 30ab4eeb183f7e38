package dev.exposurefusion.align.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/** A level that is small enough to keep in memory. */
public final class Thumbnail implements Level {
    /** A smaller picture has too few patches to be aligned. */
    public static final int SHORTEST_SIDE = 48;

    private static final int LONGEST_SIDE = 800;

    /** Pictures longer than this are at least halved; their last level is read from the frame, channel by channel. */
    private static final int LONGEST_UNREDUCED = 200;

    /** Green twice, as in luma. */
    private static final int[] CHANNELS = {1, 0, 2, 1};

    public final float[] pixels;
    private final int width;
    private final int height;
    private final int step;

    private Thumbnail(int width, int height, int step) {
        this.pixels = new float[width * height];
        this.width = width;
        this.height = height;
        this.step = step;
    }

    /** Reduces a frame. Four rows of each block, one channel of each, are enough for a first estimate. */
    public static Thumbnail of(Image frame) {
        int longer = Math.max(frame.width(), frame.height());
        int shorter = Math.min(frame.width(), frame.height());
        int step = 1;
        while (longer / step > (step == 1 ? LONGEST_UNREDUCED : LONGEST_SIDE) && shorter / step >= 2 * SHORTEST_SIDE) {
            step *= 2;
        }
        return reduced(frame, step, new Thumbnail(frame.width() / step, frame.height() / step, step));
    }

    /** Returns the same from the frame's glance, if that is large enough. Matching can go from a quarter of the size to the whole. */
    public static Thumbnail of(Image frame, Glances glances, Execution execution) {
        int factor = Glances.side(frame) < 4 ? 2 : 1;
        int step = factor * Glances.side(frame);
        int width = frame.width() / step;
        int height = frame.height() / step;
        return Math.max(width, height) < LONGEST_UNREDUCED || Math.min(width, height) < SHORTEST_SIDE
                ? of(frame)
                : reduced(glances.of(frame, execution), factor, new Thumbnail(width, height, step));
    }

    private static Thumbnail reduced(Image frame, int step, Thumbnail small) {
        Channels source = new Channels(frame, frame.channels());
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

    /** Returns an 8-bit grey picture, at its own size, through a curve. */
    public static Thumbnail toned(Image grey, ToneCurve curve) {
        float[] tones = new float[256];
        for (int code = 0; code < tones.length; code++) {
            tones[code] = curve.apply(code / 255f);
        }
        Thumbnail toned = new Thumbnail(grey.width(), grey.height(), 1);
        Image mask = grey.mask().orElse(null);
        byte[] codes = new byte[toned.width];
        byte[] opacity = new byte[toned.width];
        Arrays.fill(opacity, (byte) 255);
        for (int y = 0; y < toned.height; y++) {
            grey.readRow(0, y, codes);
            if (mask != null) {
                mask.readRow(0, y, opacity);
            }
            lookUp(codes, opacity, tones, toned.pixels, y * toned.width);
        }
        return toned;
    }

    private static void lookUp(byte[] codes, byte[] opacity, float[] tones, float[] out, int offset) {
        for (int x = 0; x < codes.length; x++) {
            // The top bit says that it is at least half opaque.
            out[offset + x] = opacity[x] < 0 ? tones[codes[x] & 0xFF] : Float.NaN;
        }
    }

    /** Writes the scaled sums of {@code count} blocks of a row. */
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

    public Thumbnail toned(ToneCurve curve) {
        Thumbnail toned = new Thumbnail(width, height, step);
        for (int y = 0; y < height; y++) {
            toneRow(curve, y * width, toned.pixels);
        }
        return toned;
    }

    private void toneRow(ToneCurve curve, int start, float[] out) {
        for (int i = start; i < start + width; i++) {
            out[i] = Float.isNaN(pixels[i]) ? Float.NaN : curve.apply(pixels[i]);
        }
    }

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

    /** Returns how well a square could be located: large only if it has edges in two directions. */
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
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public int step() {
        return step;
    }

    @Override
    public void read(int x, int y, int columns, int rows, float[] out, int offset, int stride) {
        for (int j = 0; j < rows; j++) {
            System.arraycopy(pixels, (y + j) * width + x, out, offset + j * stride, columns);
        }
    }
}
