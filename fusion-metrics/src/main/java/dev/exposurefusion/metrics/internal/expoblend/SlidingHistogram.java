package dev.exposurefusion.metrics.internal.expoblend;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import java.util.Arrays;

/** The histogram of a disc that moves along a row, adding the pixels that enter and removing those that leave. */
final class SlidingHistogram {
    /** 255 log 2, rounded, is the highest level. */
    private static final int HIGHEST = 177;

    /** The bin of what lies beside the picture. */
    private static final byte OUTSIDE = (byte) 255;

    private final Disc disc;
    private final Raster levels;
    private final int padding;
    private final int[] counts = new int[256];

    /** The rows under the disc, as bins, by their number modulo the disc's height. */
    private final byte[][] bins;

    private final int[] rowHeld;

    SlidingHistogram(Disc disc, Raster levels) {
        this.disc = disc;
        this.levels = levels;
        padding = 2 * disc.reach() + 2;
        bins = new byte[Math.min(2 * disc.reach() + 1, levels.height())][levels.width() + 2 * padding];
        Arrays.stream(bins).forEach(row -> Arrays.fill(row, OUTSIDE));
        rowHeld = new int[bins.length];
        Arrays.fill(rowHeld, -1);
    }

    /** Fills a row of the grid whose points are {@code spacing} pixels apart. */
    void sweep(Rows rows, int spacing) {
        int centre = rows.y() * spacing;
        int top = Math.max(centre - disc.reach(), 0);
        int count = Math.min(centre + disc.reach(), levels.height() - 1) - top + 1;
        byte[][] under = new byte[count][];
        int[] halves = new int[count];
        Arrays.fill(counts, 0);
        for (int i = 0; i < count; i++) {
            under[i] = row(rows, top + i);
            halves[i] = disc.halfWidth(top + i - centre);
            for (int x = padding - halves[i]; x <= padding + halves[i]; x++) {
                counts[under[i][x] & 0xFF]++;
            }
        }
        float[] out = rows.out(0);
        out[0] = entropy();
        for (int point = 1; point < out.length; point++) {
            for (int x = padding + (point - 1) * spacing; x < padding + point * spacing; x++) {
                slide(under, halves, x, counts);
            }
            out[point] = entropy();
        }
    }

    private static void slide(byte[][] under, int[] halves, int x, int[] counts) {
        for (int i = 0; i < under.length; i++) {
            byte[] row = under[i];
            counts[row[x - halves[i]] & 0xFF]--;
            counts[row[x + halves[i] + 1] & 0xFF]++;
        }
    }

    private float entropy() {
        return disc.entropy(counts, 0, HIGHEST);
    }

    private byte[] row(Rows rows, int y) {
        int slot = y % bins.length;
        byte[] row = bins[slot];
        if (rowHeld[slot] != y) {
            float[] in = rows.in(levels, 0, y);
            for (int x = 0; x < in.length; x++) {
                row[padding + x] = (byte) (int) (in[x] + 0.5f);
            }
            rowHeld[slot] = y;
        }
        return row;
    }
}
