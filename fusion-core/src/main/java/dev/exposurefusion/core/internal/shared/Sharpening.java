package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Output sharpening: an unsharp mask on the luma that leaves flat areas alone, and hardly overshoots at edges. */
public final class Sharpening {
    /** The mask's strength for an amount of 1. */
    private static final float GAIN = 2;

    /** The contrast among a blurred pixel's neighbours at which sharpening begins, and at which it is full. Less sharpens grain. */
    private static final float GRAIN = 4f / 255;

    private static final float EDGE = 14f / 255;

    /** The most that a pixel may pass its lightest or darkest neighbour. More is seen as a halo. */
    private static final float OVERSHOOT = 2f / 255;

    private Sharpening() {}

    public static Image apply(Image picture, double amount, Engine engine) {
        Raster samples = Raster.of(picture);
        Raster luma = samples.luma();
        Raster blurred = Filters.blur(luma, 2, 1);
        Raster change = Raster.compute(1, 1, List.of(luma, blurred), rows -> {
            float[][] work = rows.workspace(float[][].class, () -> new float[5][luma.width()]);
            float[] out = rows.out(0);
            range(rows, blurred, work);
            RowMath.subtract(work[1], work[0], out);
            RowMath.linear(out, 1 / (EDGE - GRAIN), -GRAIN / (EDGE - GRAIN), out);
            RowMath.clamp(out, 0, 1, out);
            range(rows, luma, work);
            sharpen(rows.in(luma, 0), rows.in(blurred, 0), work[0], work[1], GAIN * (float) amount, out);
        });
        return engine.render(Planes.plus(samples, change), picture.sampleType())
                .withMask(picture.mask().orElse(null))
                .withMetadata(picture.metadata());
    }

    /** Writes the least of each pixel and its eight neighbours to the first row of {@code work}, and the greatest to the second. */
    private static void range(Rows rows, Raster plane, float[][] work) {
        for (int end = 0; end < 2; end++) {
            Planes.Formula2 extreme = end == 0 ? RowMath::min : RowMath::max;
            extreme.apply(rows.in(plane, 0, rows.y() - 1), rows.in(plane, 0, rows.y() + 1), work[2]);
            extreme.apply(work[2], rows.in(plane, 0), work[2]);
            Filters.shift(work[2], -1, work[3]);
            Filters.shift(work[2], 1, work[4]);
            extreme.apply(work[3], work[4], work[end]);
            extreme.apply(work[end], work[2], work[end]);
        }
    }

    /** Replaces each pixel's share of the sharpening by its change. */
    private static void sharpen(float[] luma, float[] blurred, float[] least, float[] most, float gain, float[] share) {
        for (int x = 0; x < share.length; x++) {
            float sharp = luma[x] + gain * share[x] * (luma[x] - blurred[x]);
            share[x] = Math.max(least[x] - OVERSHOOT, Math.min(sharp, most[x] + OVERSHOOT)) - luma[x];
        }
    }
}
