package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.align.Area;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the largest rectangle around the origin that lies within a region with a smooth outline. */
final class InscribedRectangle {
    /** The rows that are tried on each side of the origin. The result's height is right to within their spacing. */
    private static final int ROWS = 600;

    /** The outline is followed in this many steps, so that no gap in the region is jumped. */
    private static final int STEPS = 16;

    private InscribedRectangle() {}

    @FunctionalInterface
    interface Region {
        boolean contains(int x, int y);
    }

    /** The rectangle ends at most {@code reach} from the origin. */
    static Area of(Region region, int reach) {
        int top = -extent(y -> region.contains(0, -y), reach);
        int bottom = extent(y -> region.contains(0, y), reach);
        int[] rows = IntStream.rangeClosed(0, ROWS)
                .map(i -> top + (int) ((long) (bottom - top) * i / ROWS))
                .distinct()
                .toArray();
        int[] lefts = Arrays.stream(rows)
                .map(y -> extent(x -> region.contains(-x, y), reach))
                .toArray();
        int[] rights = Arrays.stream(rows)
                .map(y -> extent(x -> region.contains(x, y), reach))
                .toArray();
        Area best = new Area(0, 0, 1, 1);
        for (int first = 0; first < rows.length && rows[first] <= 0; first++) {
            int left = reach;
            int right = reach;
            for (int last = first; last < rows.length; last++) {
                left = Math.min(left, lefts[last]);
                right = Math.min(right, rights[last]);
                int height = rows[last] - rows[first] + 1;
                if ((left + right + 1L) * height > (long) best.width() * best.height()) {
                    best = new Area(-left, rows[first], left + right + 1, height);
                }
            }
        }
        return best;
    }

    /** Returns how far one can go from 0 while staying inside. */
    private static int extent(IntPredicate inside, int reach) {
        int step = Integer.highestOneBit(reach / STEPS + 1);
        int found = 0;
        for (; step > 0; step /= 2) {
            while (found + step <= reach && inside.test(found + step)) {
                found += step;
            }
        }
        return found;
    }
}
