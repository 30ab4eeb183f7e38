package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;

/** Makes larger and smaller versions of the test photographs. */
final class Resize {
    private Resize() {}

    /** Returns the mean of each square of {@code factor} pixels a side. */
    static Image shrink(Image image, int factor) {
        return Execution.standard()
                .newEngine()
                .render(Filters.shrink(Raster.of(image), factor), image.sampleType())
                .withMetadata(image.metadata());
    }

    /** Scales both sides, interpolating linearly. It is not the library's resizer, so that a change there cannot change the inputs. */
    static Image scale(Image image, double factor) {
        int width = (int) Math.round(image.width() * factor);
        int height = (int) Math.round(image.height() * factor);
        Image.Builder scaled = Image.builder(width, height, image.channels(), image.sampleType());
        float[] above = new float[image.width()];
        float[] below = new float[image.width()];
        float[] row = new float[width];
        for (int c = 0; c < image.channels(); c++) {
            for (int y = 0; y < height; y++) {
                double v = Math.max(0, (y + 0.5) / factor - 0.5);
                image.readRow(c, (int) v, above);
                image.readRow(c, Math.min((int) v + 1, image.height() - 1), below);
                for (int x = 0; x < width; x++) {
                    double u = Math.max(0, (x + 0.5) / factor - 0.5);
                    row[x] = (float) (between(above, u) + (v - (int) v) * (between(below, u) - between(above, u)));
                }
                scaled.setRow(c, y, row);
            }
        }
        return scaled.build();
    }

    private static double between(float[] row, double position) {
        int left = (int) position;
        return row[left] + (position - left) * (row[Math.min(left + 1, row.length - 1)] - row[left]);
    }
}
