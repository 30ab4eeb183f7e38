package dev.exposurefusion.core.filter;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Order statistics of arrays: medians, quantiles and orderings. For a whole raster, use {@code Engine.quantiles}. */
public final class Ranks {
    private Ranks() {}

    /** Returns the indices from 0 to {@code count - 1} in rising order of their keys. Equal keys keep their order. */
    public static int[] order(int count, IntToDoubleFunction key) {
        double[] keys = new double[count];
        Arrays.setAll(keys, key);
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /**
     * Returns what would be at {@code rank} if the first {@code count} values, none of them NaN, were sorted. It reorders them.
     * This is Hoare's selection, which runs faster than a sort and compiles much faster.
     */
    public static float select(float[] values, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            int last = partition(values, low, high);
            if (rank <= last) {
                high = last;
            } else {
                low = last + 1;
            }
        }
        return values[rank];
    }

    /** Returns the last index of the lower part, which is before {@code high}. */
    private static int partition(float[] values, int low, int high) {
        float pivot = values[(low + high) >>> 1];
        for (int i = low, j = high; ; i++, j--) {
            while (values[i] < pivot) {
                i++;
            }
            while (values[j] > pivot) {
                j--;
            }
            if (i >= j) {
                return j;
            }
            float held = values[i];
            values[i] = values[j];
            values[j] = held;
        }
    }
}
