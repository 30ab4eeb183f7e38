package dev.exposurefusion.align.internal.upright;

import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Follows the steep edges of a picture from row to row, to a fraction of a pixel. */
final class EdgeChains {
    /** The least change of the luma over two pixels that counts as an edge. */
    private static final float FAINTEST = 0.008f;

    /** An edge may lean by up to about 40 degrees. */
    private static final float MOST_LEAN = 0.85f;

    private EdgeChains() {}

    /** Returns each chain of at least {@code shortest} points. A point is an x and a y. */
    static List<List<double[]>> of(Image luma, int shortest) {
        int width = luma.width();
        List<List<double[]>> chains = new ArrayList<>();
        float[][] rows = new float[3][width];
        // The chains that end in the row above, by their column. It is negative for an edge that falls to the right.
        Map<Integer, List<double[]>> open = new HashMap<>();
        for (int y = 1; y + 1 < luma.height(); y++) {
            for (int i = 0; i < 3; i++) {
                luma.readRow(0, y + i - 1, rows[i]);
            }
            Map<Integer, List<double[]>> next = new HashMap<>();
            for (int x = 3; x + 3 < width; x++) {
                float slope = rows[1][x + 1] - rows[1][x - 1];
                int sign = slope < 0 ? -1 : 1;
                float before = sign * (rows[1][x] - rows[1][x - 2]);
                float after = sign * (rows[1][x + 2] - rows[1][x]);
                slope *= sign;
                if (slope > FAINTEST
                        && slope > before
                        && slope >= after
                        && Math.abs(rows[2][x] - rows[0][x]) < MOST_LEAN * slope) {
                    List<double[]> chain = continued(open, sign * x);
                    chain.add(new double[] {x + 0.5 * (after - before) / (2 * slope - before - after), y});
                    next.put(sign * x, chain);
                    if (chain.size() == shortest) {
                        chains.add(chain);
                    }
                }
            }
            open = next;
        }
        return chains;
    }

    private static List<double[]> continued(Map<Integer, List<double[]>> open, int column) {
        for (int offset : new int[] {0, -1, 1}) {
            List<double[]> chain = open.remove(column + offset);
            if (chain != null) {
                return chain;
            }
        }
        return new ArrayList<>();
    }
}
