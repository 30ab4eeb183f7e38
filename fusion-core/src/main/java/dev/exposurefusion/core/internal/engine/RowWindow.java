package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.plugin.Raster;
import java.util.function.IntUnaryOperator;

/**
 * The real rows of an input that each output row needs. A kernel that reads beyond the picture gets its mirror image,
 * whose rows may lie outside the bounds that it stated; those are held too.
 */
final class RowWindow {
    private final IntUnaryOperator first;
    private final IntUnaryOperator last;
    private final int lastRow;

    /** The rows from here down are mirrored below the picture. */
    private final int mirroredBelow;

    /** The rows up to here are mirrored above the picture. */
    private final int mirroredAbove;

    /** Most kernels read only their own row, and need not be asked. */
    private final boolean ownRow;

    RowWindow(Raster.Input input, int outputHeight) {
        IntUnaryOperator same = IntUnaryOperator.identity();
        this.ownRow = input.firstRow().equals(same)
                && input.lastRow().equals(same)
                && input.raster().height() == outputHeight;
        this.first = input.firstRow();
        this.last = input.lastRow();
        this.lastRow = input.raster().height() - 1;
        this.mirroredBelow = clamp(2L * lastRow + 1 - input.lastRow().applyAsInt(outputHeight - 1));
        this.mirroredAbove = clamp(-1L - input.firstRow().applyAsInt(0));
    }

    int first(int y) {
        return ownRow ? y : Math.min(clamp(first.applyAsInt(y)), mirroredBelow);
    }

    int last(int y) {
        return ownRow ? y : Math.max(clamp(last.applyAsInt(y)), mirroredAbove);
    }

    private int clamp(long y) {
        return (int) Math.min(Math.max(y, 0), lastRow);
    }
}
