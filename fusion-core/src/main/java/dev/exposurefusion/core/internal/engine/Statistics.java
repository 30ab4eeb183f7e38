package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Statistics of whole rasters that do not depend on how the rows were shared between threads. */
final class Statistics {
    private static final int DIGIT_BITS = 16;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private Statistics() {}

    static double[] mean(Engine engine, Raster raster) {
        double[][] rowSums = new double[raster.channels()][raster.height()];
        engine.<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                rowSums[c][y] = sum(channels[c]);
            }
        });
        double[] means = new double[raster.channels()];
        Arrays.setAll(means, c -> Arrays.stream(rowSums[c]).sum() / raster.width() / raster.height());
        return means;
    }

    /** Radix selection: one pass finds the upper half of the answer's bits, and another the lower. */
    static float[] quantiles(Engine engine, Raster raster, double[] shares) {
        if (shares.length != raster.channels() || !Arrays.stream(shares).allMatch(share -> share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("each of " + raster.channels()
                    + " channels needs a share from 0 to 1, not " + Arrays.toString(shares));
        }
        long[] ranks = new long[shares.length];
        Arrays.setAll(ranks, c -> Math.round(shares[c] * ((long) raster.width() * raster.height() - 1)));
        int[] upper = select(count(engine, raster, null), ranks);
        int[] lower = select(count(engine, raster, upper), ranks);
        float[] values = new float[ranks.length];
        for (int c = 0; c < values.length; c++) {
            int key = upper[c] << DIGIT_BITS | lower[c];
            values[c] = Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
        }
        return values;
    }

    /** The bands of one thread share a counter, which is large. */
    private static List<Counter> count(Engine engine, Raster raster, int @Nullable [] upper) {
        Map<Thread, Counter> byThread = new ConcurrentHashMap<>();
        engine.scan(
                raster,
                () -> byThread.computeIfAbsent(Thread.currentThread(), own -> new Counter(raster.channels(), upper)));
        return List.copyOf(byThread.values());
    }

    /** Returns the digit that holds each rank, and reduces the rank to its place within that digit. */
    private static int[] select(List<Counter> counters, long[] ranks) {
        int[] digits = new int[ranks.length];
        for (int c = 0; c < ranks.length; c++) {
            int[] total = counters.get(0).counts[c];
            for (Counter counter : counters.subList(1, counters.size())) {
                int[] counts = counter.counts[c];
                for (int digit = 0; digit < DIGITS; digit++) {
                    total[digit] += counts[digit];
                }
            }
            while (digits[c] < DIGITS - 1 && ranks[c] >= total[digits[c]]) {
                ranks[c] -= total[digits[c]++];
            }
        }
        return digits;
    }

    private static double sum(float[] row) {
        // Four sums, so that each addition need not wait for the one before.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int x = 0;
        for (; x < row.length - 3; x += 4) {
            a += row[x];
            b += row[x + 1];
            c += row[x + 2];
            d += row[x + 3];
        }
        for (; x < row.length; x++) {
            a += row[x];
        }
        return (a + b) + (c + d);
    }

    /** Returns bits whose unsigned order is the order of the floats. */
    private static int key(float value) {
        int bits = Float.floatToRawIntBits(value);
        return bits ^ (bits >> 31 | Integer.MIN_VALUE);
    }

    private static final class Counter implements Engine.RowVisitor {
        private final int[][] counts;
        private final int @Nullable [] upper;

        Counter(int channels, int @Nullable [] upper) {
            this.counts = new int[channels][DIGITS];
            this.upper = upper;
        }

        @Override
        public void visit(int y, float[][] channels) {
            for (int c = 0; c < channels.length; c++) {
                if (upper == null) {
                    countUpper(channels[c], counts[c]);
                } else {
                    countLower(channels[c], upper[c], counts[c]);
                }
            }
        }

        private static void countUpper(float[] row, int[] counts) {
            for (float value : row) {
                counts[key(value) >>> DIGIT_BITS]++;
            }
        }

        private static void countLower(float[] row, int upper, int[] counts) {
            for (float value : row) {
                int key = key(value);
                if (key >>> DIGIT_BITS == upper) {
                    counts[key & (DIGITS - 1)]++;
                }
            }
        }
    }
}
