package dev.exposurefusion.core.internal.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One thread's spare rows. The row freed last is used first, while it is still in the cache. */
final class RowPool {
    private final Map<Integer, ArrayDeque<float[]>> spareByWidth = new HashMap<>();
    private float[][] scratch = new float[0][];

    private final boolean marking;

    /** With {@code marking}, every row is handed out full of {@link StreamingEngine#UNWRITTEN}. */
    RowPool(boolean marking) {
        this.marking = marking;
    }

    float[] take(ArrayDeque<float[]> spare, int width) {
        float[] row = spare.isEmpty() ? new float[width] : spare.pop();
        if (marking) {
            Arrays.fill(row, Float.intBitsToFloat(StreamingEngine.UNWRITTEN));
        }
        return row;
    }

    ArrayDeque<float[]> spareRows(int width) {
        return spareByWidth.computeIfAbsent(width, unused -> new ArrayDeque<>());
    }

    float[] scratch(int slot, int length) {
        if (slot >= scratch.length) {
            scratch = Arrays.copyOf(scratch, slot + 1);
        }
        if (scratch[slot] == null || scratch[slot].length < length) {
            scratch[slot] = new float[length];
        }
        return scratch[slot];
    }
}
