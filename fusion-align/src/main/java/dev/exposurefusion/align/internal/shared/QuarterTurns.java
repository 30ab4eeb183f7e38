package dev.exposurefusion.align.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowBands;

/** Turns a picture by right angles, which keeps every sample. */
final class QuarterTurns {
    /** So many columns become rows at a time, so that each read fills a cache line or more. */
    private static final int BAND = 64;

    private QuarterTurns() {}

    static Image apply(Image picture, int quarters, Execution execution) {
        if (quarters == 0) {
            return picture;
        }
        int width = quarters == 2 ? picture.width() : picture.height();
        int height = quarters == 2 ? picture.height() : picture.width();
        Image.Builder turned = Image.builder(width, height, picture.channels(), picture.sampleType());
        RowBands.run(height, BAND, execution.newEngine(), (from, to) -> {
            float[][] rows = new float[to - from][width];
            for (int c = 0; c < picture.channels(); c++) {
                if (quarters == 2) {
                    readReversed(picture, c, from, rows);
                } else {
                    readColumns(picture, c, from, quarters == 1, rows);
                }
                for (int y = from; y < to; y++) {
                    turned.setRow(c, y, rows[y - from]);
                }
            }
        });
        return turned.build()
                .withMask(picture.mask()
                        .map(mask -> apply(mask, quarters, execution))
                        .orElse(null))
                .withMetadata(picture.metadata());
    }

    private static void readReversed(Image picture, int channel, int from, float[][] rows) {
        float[] read = new float[picture.width()];
        for (int i = 0; i < rows.length; i++) {
            picture.readRow(channel, picture.height() - 1 - from - i, read);
            for (int x = 0; x < read.length; x++) {
                rows[i][x] = read[read.length - 1 - x];
            }
        }
    }

    private static void readColumns(Image picture, int channel, int from, boolean clockwise, float[][] rows) {
        float[] read = new float[rows.length];
        for (int y = 0; y < picture.height(); y++) {
            picture.readSamples(
                    channel, clockwise ? from : picture.width() - from - read.length, y, read.length, read, 0);
            for (int i = 0; i < read.length; i++) {
                rows[clockwise ? i : read.length - 1 - i][clockwise ? picture.height() - 1 - y : y] = read[i];
            }
        }
    }
}
