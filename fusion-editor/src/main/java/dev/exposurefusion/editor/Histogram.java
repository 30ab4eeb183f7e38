package dev.exposurefusion.editor;

import dev.exposurefusion.api.Image;
import java.util.Arrays;
import java.util.List;

/**
 * How a picture's tones are spread.
 *
 * @param heights for each channel, its bins from black to white, from 0 to 100
 * @param black the share of the pixels that are clipped in every channel
 * @param white the share that are clipped in any
 */
record Histogram(List<List<Integer>> heights, double black, double white) {
    private static final int BINS = 128;
    private static final int TALLEST = 100;

    /** So many rows show the same shape as all would. */
    private static final int ROWS = 256;

    static Histogram of(Image picture) {
        int[][] counts = new int[picture.channels()][BINS];
        byte[][] rows = new byte[picture.channels()][picture.width()];
        long pixels = 0;
        long black = 0;
        long white = 0;
        for (int y = 0; y < picture.height(); y += Math.max(1, picture.height() / ROWS)) {
            for (int c = 0; c < rows.length; c++) {
                picture.readRow(c, y, rows[c]);
                for (byte sample : rows[c]) {
                    counts[c][(sample & 0xFF) * BINS / 256]++;
                }
            }
            for (int x = 0; x < picture.width(); x++) {
                int lightest = Marks.lightest(rows, x);
                black += lightest == Marks.BLACK ? 1 : 0;
                white += lightest == Marks.WHITE ? 1 : 0;
            }
            pixels += picture.width();
        }
        return new Histogram(heights(counts), (double) black / pixels, (double) white / pixels);
    }

    /** The end bins do not set the scale, and roots are drawn, so that one plain wall does not flatten the rest. */
    private static List<List<Integer>> heights(int[][] counts) {
        double most = Arrays.stream(counts)
                .flatMapToInt(bins -> Arrays.stream(bins, 1, BINS - 1))
                .reduce(1, Math::max);
        return Arrays.stream(counts)
                .map(bins -> Arrays.stream(bins)
                        .mapToObj(count -> (int) Math.round(TALLEST * Math.sqrt(Math.min(1, count / most))))
                        .toList())
                .toList();
    }
}
