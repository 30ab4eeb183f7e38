package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Computes all that a result depends on, one whole raster after another, and checks each kernel. */
final class KernelCheck implements Finisher {
    @Override
    public String name() {
        return "inspection";
    }

    @Override
    public Raster finish(Raster fused, List<Frame> frames, Context context) {
        compute(fused, new IdentityHashMap<>());
        return fused;
    }

    private static void compute(Raster raster, IdentityHashMap<Raster, float[][][]> done) {
        if (done.containsKey(raster)) {
            return;
        }
        raster.inputs().forEach(input -> compute(input.raster(), done));
        CheckedRows band = new CheckedRows(raster, done);
        float[][][] rows = new float[raster.height()][][];
        Arrays.setAll(rows, band::fill);
        for (int y : new int[] {rows.length - 1, rows.length / 2, 0}) {
            CheckedRows alone = new CheckedRows(raster, done);
            if (!Arrays.deepEquals(alone.fill(y), rows[y])) {
                throw alone.fault("came out differently the second time; a row must depend only on the inputs");
            }
        }
        done.put(raster, rows);
    }
}
