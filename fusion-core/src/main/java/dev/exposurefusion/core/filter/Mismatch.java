package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.internal.shared.NotOnAndroid;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Skips quickly to the first sample at which two rows differ. It is {@code Arrays.mismatch}, which Android lacks before API 33. */
public final class Mismatch {
    private static final boolean BUILT_IN = isBuiltIn();

    private Mismatch() {}

    /** Returns how many samples agree before the first that differs, or -1 if all do. */
    @NotOnAndroid
    public static int of(float[] a, int inA, float[] b, int inB, int count) {
        return BUILT_IN
                ? Arrays.mismatch(a, inA, inA + count, b, inB, inB + count)
                : first(count, i -> Float.compare(a[inA + i], b[inB + i]) != 0);
    }

    /** Does the same for integers. */
    @NotOnAndroid
    public static int of(int[] a, int inA, int[] b, int inB, int count) {
        return BUILT_IN
                ? Arrays.mismatch(a, inA, inA + count, b, inB, inB + count)
                : first(count, i -> a[inA + i] != b[inB + i]);
    }

    private static int first(int count, IntPredicate differs) {
        for (int i = 0; i < count; i++) {
            if (differs.test(i)) {
                return i;
            }
        }
        return -1;
    }

    @NotOnAndroid
    private static boolean isBuiltIn() {
        try {
            return Arrays.mismatch(new int[0], new int[0]) < 0;
        } catch (NoSuchMethodError onAndroid) {
            return false;
        }
    }
}
