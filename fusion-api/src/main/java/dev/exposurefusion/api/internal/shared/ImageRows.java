package dev.exposurefusion.api.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.RowKernel;
import dev.exposurefusion.api.plugin.Rows;

/** The kernel of a raster that is just an image. Whoever finds it may read the image's own samples instead. */
public record ImageRows(Image image) implements RowKernel {
    @Override
    public void fill(Rows rows) {
        for (int c = 0; c < image.channels(); c++) {
            image.readRow(c, rows.y(), rows.out(c));
        }
    }
}
