package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.DIM;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.api.internal.shared.ImageAccess;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;

/** The proxies of a frame and its guide, as arrays with a sample for each cell. If either is grey, both get three equal channels. */
final class ProxyPair {
    final int columns;
    final int rows;
    final int channels;
    final byte[][] guide;
    final byte[][] frame;

    /** The cells that either one's mask hides. */
    final CellMask hidden;

    /** The cached results of {@link #atLeast}, by level. */
    private final Map<Integer, CellMask> reaching = new ConcurrentHashMap<>();

    ProxyPair(Image guide, Image frame) {
        columns = frame.width();
        rows = frame.height();
        channels = Math.min(guide.channels(), frame.channels());
        this.guide = planes(guide);
        this.frame = planes(frame);
        hidden = hidden(guide).or(hidden(frame));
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

    /** Sums a value over these cells in each block, and divides by the number of cells in a whole block. */
    CellGrid sums(CellMask cells, IntToDoubleFunction value) {
        CellGrid sums = blocks();
        for (int row = 0; row < rows; row++) {
            int start = row * columns;
            int offset = row / BLOCK * sums.columns;
            cells.forEachRun(row, (first, end) -> {
                for (int x = first; x < end; x++) {
                    sums.values[offset + x / BLOCK] += (float) value.applyAsDouble(start + x) * (1f / (BLOCK * BLOCK));
                }
            });
        }
        return sums;
    }

    /** Returns the cells in which a channel of the guide reaches this level. */
    CellMask atLeast(int level) {
        return reaching.computeIfAbsent(level, unknown -> reaching(guide, level));
    }

    CellMask atLeast(int level, CellMask among) {
        return among.isEmpty() ? among : among.and(atLeast(level));
    }

    /** Returns the share of noise, from 0 to 1, in a prediction of some cells. A darker guide needs more gain, and so gives more. */
    double noisiness(CellMask cells) {
        double[] sum = {0};
        cells.forEach(cell -> {
            float level = luma(guide, cell);
            sum[0] += DIM * DIM / (level * level + DIM * DIM);
        });
        return sum[0] / (cells.share() * columns * rows);
    }

    int blockOf(int cell) {
        return cell / columns / BLOCK * ((columns + BLOCK - 1) / BLOCK) + cell % columns / BLOCK;
    }

    /** Returns an empty grid of its cells. */
    CellGrid grid() {
        return new CellGrid(columns, rows);
    }

    /** Returns the cells on an even grid that are visible in both and not ignored. */
    int[] lattice(int side, CellMask ignored) {
        CellMask out = hidden.or(ignored);
        int across = Math.min(side, columns);
        int down = Math.min(side, rows);
        int[] cells = new int[across * down];
        int count = 0;
        for (int j = 0; j < down; j++) {
            count = addLatticeRow((2 * j + 1) * rows / (2 * down), across, out, cells, count);
        }
        return Arrays.copyOf(cells, count);
    }

    private int addLatticeRow(int row, int across, CellMask out, int[] cells, int count) {
        for (int i = 0; i < across; i++) {
            int x = (2 * i + 1) * columns / (2 * across);
            cells[count] = row * columns + x;
            count += out.has(x, row) ? 0 : 1;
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
        for (int y = 0; y < rows; y++) {
            ImageAccess.get().readSamples(image, channel, 0, y, columns, plane, y * columns);
        }
        return plane;
    }

    private CellMask hidden(Image proxy) {
        if (proxy.mask().isEmpty()) {
            return mask();
        }
        byte[] opacity = plane(proxy.mask().get(), 0);
        return reaching(new byte[][] {opacity, opacity, opacity}, 128).inverted();
    }

    private CellMask reaching(byte[][] planes, int level) {
        CellMask cells = mask();
        for (int row = 0; row < rows; row++) {
            for (int x = 0; x < columns; x += Long.SIZE) {
                int first = row * columns + x;
                cells.bits[row][x >> 6] = reaching(planes, first, first + Math.min(Long.SIZE, columns - x), level);
            }
        }
        return cells;
    }

    private static long reaching(byte[][] planes, int first, int end, int level) {
        long bits = 0;
        int lift = 256 - level;
        for (int i = end - 1; i >= first; i--) {
            int lifted =
                    ((planes[0][i] & 0xFF) + lift) | ((planes[1][i] & 0xFF) + lift) | ((planes[2][i] & 0xFF) + lift);
            bits = 2 * bits + (lifted >> 8);
        }
        return bits;
    }
}
