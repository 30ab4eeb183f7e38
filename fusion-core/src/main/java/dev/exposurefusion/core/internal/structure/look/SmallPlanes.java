package dev.exposurefusion.core.internal.structure.look;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** Moves small planes between the engine's rasters and arrays, row after row, for work that is not row by row. */
record SmallPlanes(int width, int height) {
    float[][] read(Raster raster, Engine engine) {
        float[][] planes = new float[raster.channels()][width * height];
        engine.<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                System.arraycopy(channels[c], 0, planes[c], y * width, width);
            }
        });
        return planes;
    }

    Raster raster(float[] plane) {
        return Raster.compute(
                width, height, 1, List.of(), rows -> System.arraycopy(plane, rows.y() * width, rows.out(0), 0, width));
    }
}
