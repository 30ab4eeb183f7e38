package dev.exposurefusion.core.internal.shared;

/** Finds one rank among some values by Hoare's selection. A sort takes longer to run, and far longer to compile. */
public final class Ranks {
    private Ranks() {}

    /** Returns what would be at {@code rank} if the first {@code count} values were sorted. It shuffles them. */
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
