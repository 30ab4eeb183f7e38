package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RowKernel;
import dev.exposurefusion.api.plugin.Rows;
import java.util.Arrays;

/** A raster's samples in memory. A pass reads the rows where they lie. */
final class StoredRows implements RowKernel {
    /** By row and channel. */
    final float[][][] rows;

    StoredRows(Raster raster) {
        rows = new float[raster.height()][][];
    }

    void put(int y, float[][] row) {
        rows[y] = new float[row.length][];
        for (int c = 0; c < row.length; c++) {
            rows[y][c] = Arrays.copyOf(row[c], row[c].length);
        }
    }

    @Override
    public void fill(Rows out) {
        float[][] row = rows[out.y()];
        for (int c = 0; c < row.length; c++) {
            System.arraycopy(row[c], 0, out.out(c), 0, row[c].length);
        }
    }
}
