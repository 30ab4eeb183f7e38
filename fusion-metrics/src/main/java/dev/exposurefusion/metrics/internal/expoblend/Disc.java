package dev.exposurefusion.metrics.internal.expoblend;

import java.util.Arrays;

/** The pixels nearer to a centre than a radius, and the entropy of a histogram of them. */
final class Disc {
    /** Sums of n log n are kept in whole numbers of this fraction, so that a flat patch has an entropy of exactly 0. */
    private static final double UNIT = 1 << 24;

    private final int[] halfWidths;
    private final long[] countLogCount;

    Disc(int radius) {
        halfWidths = new int[radius];
        Arrays.setAll(halfWidths, dy -> (int) Math.sqrt(radius * radius - dy * dy - 1));
        int area = Arrays.stream(halfWidths).map(half -> 2 * (2 * half + 1)).sum();
        countLogCount = new long[area + 1];
        Arrays.setAll(countLogCount, n -> n == 0 ? 0 : Math.round(UNIT * n * Math.log(n) / Math.log(2)));
    }

    /** Returns how far the disc extends from its centre. */
    int reach() {
        return halfWidths.length - 1;
    }

    int halfWidth(int dy) {
        return halfWidths[Math.abs(dy)];
    }

    /** Returns the entropy in bits of the counts from bin {@code first} to bin {@code last}. */
    float entropy(int[] counts, int first, int last) {
        long sum = 0;
        int total = 0;
        for (int bin = first; bin <= last; bin++) {
            sum += countLogCount[counts[bin]];
            total += counts[bin];
        }
        return (float) ((countLogCount[total] - sum) / UNIT / total);
    }
}
