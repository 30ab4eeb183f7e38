package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** What float frames hold below black or above white. It is kept where all frames agree on it, as in a lamp. */
final class BeyondRange {
    /** More than the rounding of a pyramid. */
    private static final float TOLERANCE = 1e-5f;

    private BeyondRange() {}

    static boolean occursIn(List<Raster> pictures, Engine engine) {
        AtomicBoolean found = new AtomicBoolean();
        engine.<Engine.RowVisitor>scan(Raster.stack(pictures), () -> (y, channels) -> {
            for (float[] row : channels) {
                if (isBeyond(row)) {
                    found.set(true);
                }
            }
        });
        return found.get();
    }

    /** Returns the least that any present frame goes above white, or below black. */
    static Raster common(List<Raster> pictures, List<Raster> presences) {
        List<Raster> inputs =
                Stream.concat(pictures.stream(), presences.stream()).toList();
        return Raster.compute(pictures.get(0).channels(), 0, inputs, rows -> {
            for (int c = 0; c < pictures.get(0).channels(); c++) {
                float[] out = rows.out(c);
                float[] least = rows.scratch(0, out.length);
                Arrays.fill(least, Float.POSITIVE_INFINITY);
                Arrays.fill(out, Float.NEGATIVE_INFINITY);
                for (int i = 0; i < pictures.size(); i++) {
                    float[] row = rows.in(pictures.get(i), c);
                    float[] presence = presences.isEmpty() ? null : rows.in(presences.get(i), 0);
                    for (int x = 0; x < out.length; x++) {
                        if (presence == null || presence[x] > 0.5f) {
                            least[x] = Math.min(least[x], row[x]);
                            out[x] = Math.max(out[x], row[x]);
                        }
                    }
                }
                for (int x = 0; x < out.length; x++) {
                    out[x] = Math.max(least[x] - 1, 0) + Math.min(out[x], 0);
                }
            }
        });
    }

    private static boolean isBeyond(float[] row) {
        for (float value : row) {
            if (value < -TOLERANCE || value > 1 + TOLERANCE) {
                return true;
            }
        }
        return false;
    }
}
