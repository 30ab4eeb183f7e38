package dev.exposurefusion.align.internal.ghosts;

import dev.exposurefusion.align.internal.HistogramMatch;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.RoundedLuma;
import java.util.Arrays;

/** Glances at a frame and at its guide, as plain arrays. Grey counts as three equal channels, and makes both grey. */
final class Pair {
    /** The side of the square in which structure is compared. */
    private static final int WINDOW = 8;

    /** Structure that correlates this well is the same thing, in whatever light. */
    private static final float ALIKE = 0.75f;

    /** A variance under this is flat, and flat things have no shape to differ in. */
    private static final float FLAT = 1e-4f;

    /** Light changes a contrast by less than this factor. */
    private static final float MOST_RELIT = 5;

    final int width;
    final int height;
    final int channels;

    /** Its size in cells of {@link Ghosts#CELL} pixels. */
    final int columns;

    final int rows;

    final byte[][] guide;
    final byte[][] frame;

    /** 0 where either is masked, and 1 elsewhere. */
    final byte[] shown;

    /** The curves that bring both to one scale, on which what either has clipped is flat in both. */
    final HistogramMatch.CommonTones tones;

    Pair(Image guide, Image frame) {
        width = frame.width();
        height = frame.height();
        columns = (width + Ghosts.CELL - 1) / Ghosts.CELL;
        rows = (height + Ghosts.CELL - 1) / Ghosts.CELL;
        channels = Math.min(guide.channels(), frame.channels());
        this.guide = planes(guide);
        this.frame = planes(frame);
        shown = new byte[width * height];
        Arrays.fill(shown, (byte) 1);
        guide.mask().ifPresent(this::hide);
        frame.mask().ifPresent(this::hide);
        tones = HistogramMatch.of(guide, frame).commonTones();
    }

    static boolean isClipped(byte[][] planes, int pixel) {
        return brightest(planes, pixel) >= Prediction.WHITE;
    }

    static int brightest(byte[][] planes, int pixel) {
        return Math.max(planes[0][pixel] & 0xFF, Math.max(planes[1][pixel] & 0xFF, planes[2][pixel] & 0xFF));
    }

    /** Returns an empty mask of its cells. */
    CellMask mask() {
        return new CellMask(columns, rows);
    }

    /** Returns the first pixel of a cell. */
    int pixelOf(int cell) {
        return pixelOf(cell % columns, cell / columns);
    }

    int pixelOf(int column, int row) {
        return (row * width + column) * Ghosts.CELL;
    }

    /** Returns the pixels of an even lattice that both show. */
    int[] lattice(int side) {
        int across = Math.min(side, width);
        int down = Math.min(side, height);
        int[] pixels = new int[across * down];
        int count = 0;
        for (int j = 0; j < down; j++) {
            count = addLatticeRow((2 * j + 1) * height / (2 * down) * width, across, pixels, count);
        }
        return Arrays.copyOf(pixels, count);
    }

    private int addLatticeRow(int start, int across, int[] pixels, int count) {
        for (int i = 0; i < across; i++) {
            pixels[count] = start + (2 * i + 1) * width / (2 * across);
            count += shown[pixels[count]];
        }
        return count;
    }

    /** Tells whether the two show different shapes around a pixel, and not only a different light on the same. */
    boolean differInShape(int x, int y) {
        int count = 0;
        float[] sums = new float[5];
        for (int j = Math.max(0, y - WINDOW / 2); j < Math.min(height, y + WINDOW / 2); j++) {
            for (int i = j * width + Math.max(0, x - WINDOW / 2);
                    i < j * width + Math.min(width, x + WINDOW / 2);
                    i++) {
                if (shown[i] != 0) {
                    float a = tones.first().apply(luma(guide, i));
                    float b = tones.second().apply(luma(frame, i));
                    sums[0] += a;
                    sums[1] += b;
                    sums[2] += a * a;
                    sums[3] += b * b;
                    sums[4] += a * b;
                    count++;
                }
            }
        }
        float first = (sums[2] - sums[0] * sums[0] / count) / count;
        float second = (sums[3] - sums[1] * sums[1] / count) / count;
        float shared = (sums[4] - sums[0] * sums[1] / count) / count;
        float greater = Math.max(first, second);
        return greater > FLAT && shared < ALIKE * Math.max(Math.sqrt(Math.abs(first * second)), greater / MOST_RELIT);
    }

    static float luma(byte[][] planes, int pixel) {
        return RoundedLuma.of(planes[0][pixel] & 0xFF, planes[1][pixel] & 0xFF, planes[2][pixel] & 0xFF) / 255;
    }

    private byte[][] planes(Image image) {
        byte[][] planes = new byte[3][];
        Arrays.setAll(planes, c -> c < image.channels() ? plane(image, c) : planes[0]);
        if (image.channels() > channels) {
            for (int i = 0; i < planes[0].length; i++) {
                planes[0][i] = (byte) Math.round(255 * luma(planes, i));
            }
            Arrays.fill(planes, planes[0]);
        }
        return planes;
    }

    private byte[] plane(Image image, int channel) {
        byte[] plane = new byte[width * height];
        byte[] row = new byte[width];
        for (int y = 0; y < height; y++) {
            image.readRow(channel, y, row);
            System.arraycopy(row, 0, plane, y * width, width);
        }
        return plane;
    }

    private void hide(Image mask) {
        byte[] opacity = plane(mask, 0);
        for (int i = 0; i < shown.length; i++) {
            // The top bit says that it is at least half opaque.
            shown[i] = (byte) (shown[i] & (opacity[i] >> 7));
        }
    }
}
