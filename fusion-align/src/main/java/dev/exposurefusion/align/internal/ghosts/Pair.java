package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.RoundedLuma;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Glances at a frame and at its guide, as plain arrays with a sample for each cell. Grey counts as three equal channels, and
 * makes both grey.
 */
final class Pair {
    final int columns;
    final int rows;
    final int channels;
    final byte[][] guide;
    final byte[][] frame;

    /** 0 where either is masked, and 1 elsewhere. */
    final byte[] shown;

    Pair(Image guide, Image frame) {
        columns = frame.width();
        rows = frame.height();
        channels = Math.min(guide.channels(), frame.channels());
        this.guide = planes(guide);
        this.frame = planes(frame);
        shown = new byte[columns * rows];
        Arrays.fill(shown, (byte) 1);
        guide.mask().ifPresent(this::hide);
        frame.mask().ifPresent(this::hide);
    }

    static boolean isClipped(byte[][] planes, int cell) {
        return brightest(planes, cell) >= WHITE;
    }

    static int brightest(byte[][] planes, int cell) {
        return Math.max(planes[0][cell] & 0xFF, Math.max(planes[1][cell] & 0xFF, planes[2][cell] & 0xFF));
    }

    static int chroma(byte[][] planes, int cell) {
        return brightest(planes, cell)
                - Math.min(planes[0][cell] & 0xFF, Math.min(planes[1][cell] & 0xFF, planes[2][cell] & 0xFF));
    }

    static float luma(byte[][] planes, int cell) {
        return RoundedLuma.of(planes[0][cell] & 0xFF, planes[1][cell] & 0xFF, planes[2][cell] & 0xFF);
    }

    /** Returns an empty mask of its cells. */
    CellMask mask() {
        return new CellMask(columns, rows);
    }

    /** Returns a grid with a value for each {@link GhostTuning#BLOCK block} of cells. */
    CellGrid blocks() {
        return new CellGrid((columns + BLOCK - 1) / BLOCK, (rows + BLOCK - 1) / BLOCK);
    }

    /** Returns for each block the sum of a value over those of these cells that lie in it, as a share of a whole block's. */
    CellGrid sums(CellMask cells, IntToDoubleFunction value) {
        CellGrid sums = blocks();
        for (int row = 0; row < rows; row++) {
            int start = row * columns;
            int offset = row / BLOCK * sums.columns;
            cells.forEachRun(row, (first, end) -> {
                for (int x = first; x < end; x++) {
                    sums.values[offset + x / BLOCK] += (float) value.applyAsDouble(start + x) / (BLOCK * BLOCK);
                }
            });
        }
        return sums;
    }

    /** Returns the cells in which a channel of the guide reaches this level. */
    CellMask atLeast(int level) {
        return atLeast(level, mask().inverted());
    }

    CellMask atLeast(int level, CellMask among) {
        return among.where(cell -> brightest(guide, cell) >= level);
    }

    /**
     * Returns how much of a prediction from the guide is noise in some cells, from 0 to 1. It has the guide's noise times the
     * gain that lifts it, so the darker the guide the more.
     */
    double noisiness(CellMask cells) {
        double[] sum = {0};
        cells.forEach(cell -> {
            float level = luma(guide, cell);
            sum[0] += DIM * DIM / (level * level + DIM * DIM);
        });
        return sum[0] / (cells.share() * shown.length);
    }

    int blockOf(int cell) {
        return cell / columns / BLOCK * ((columns + BLOCK - 1) / BLOCK) + cell % columns / BLOCK;
    }

    /** Returns an empty grid of its cells. */
    CellGrid grid() {
        return new CellGrid(columns, rows);
    }

    /** Returns the cells of an even lattice that both show. */
    int[] lattice(int side) {
        int across = Math.min(side, columns);
        int down = Math.min(side, rows);
        int[] cells = new int[across * down];
        int count = 0;
        for (int j = 0; j < down; j++) {
            count = addLatticeRow((2 * j + 1) * rows / (2 * down) * columns, across, cells, count);
        }
        return Arrays.copyOf(cells, count);
    }

    private int addLatticeRow(int start, int across, int[] cells, int count) {
        for (int i = 0; i < across; i++) {
            cells[count] = start + (2 * i + 1) * columns / (2 * across);
            count += shown[cells[count]];
        }
        return count;
    }

    private byte[][] planes(Image image) {
        byte[][] planes = new byte[3][];
        Arrays.setAll(planes, c -> c < image.channels() ? plane(image, c) : planes[0]);
        if (image.channels() > channels) {
            for (int i = 0; i < planes[0].length; i++) {
                planes[0][i] = (byte) Math.round(luma(planes, i));
            }
            Arrays.fill(planes, planes[0]);
        }
        return planes;
    }

    private byte[] plane(Image image, int channel) {
        byte[] plane = new byte[columns * rows];
        byte[] row = new byte[columns];
        for (int y = 0; y < rows; y++) {
            image.readRow(channel, y, row);
            System.arraycopy(row, 0, plane, y * columns, columns);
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
