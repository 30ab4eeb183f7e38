package dev.exposurefusion.core.internal.engine;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RowKernel;
import dev.exposurefusion.api.plugin.Rows;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A raster's samples in memory. Blocks are allocated by the thread that first fills them, which shares that cost. */
final class StoredRows implements RowKernel {
    /** Just under 8 MB: large enough that G1 never copies a block, and leaving room for the array's header. */
    private static final int BLOCK_SAMPLES = (2 << 20) - 16;

    private final int width;
    private final int height;
    private final int channels;
    private final int rowsInBlock;
    private final AtomicReferenceArray<float[]> blocks;

    StoredRows(Raster raster) {
        width = raster.width();
        height = raster.height();
        channels = raster.channels();
        rowsInBlock = Math.max(1, BLOCK_SAMPLES / Math.multiplyExact(width, channels));
        blocks = new AtomicReferenceArray<>((height + rowsInBlock - 1) / rowsInBlock);
    }

    void put(int y, float[][] row) {
        int index = y / rowsInBlock;
        if (blocks.get(index) == null) {
            int rows = Math.min(rowsInBlock, height - index * rowsInBlock);
            blocks.compareAndSet(index, null, new float[rows * width * channels]);
        }
        for (int c = 0; c < channels; c++) {
            System.arraycopy(row[c], 0, blocks.get(index), offset(y, c), width);
        }
    }

    @Override
    public void fill(Rows rows) {
        int y = rows.y();
        for (int c = 0; c < channels; c++) {
            System.arraycopy(blocks.get(y / rowsInBlock), offset(y, c), rows.out(c), 0, width);
        }
    }

    private int offset(int y, int channel) {
        return (y % rowsInBlock * channels + channel) * width;
    }
}
