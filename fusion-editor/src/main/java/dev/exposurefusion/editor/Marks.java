package dev.exposurefusion.editor;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;

/** Paints on a picture where it is clipped, and where its frames were replaced. */
final class Marks {
    static final int BLACK = 0;
    static final int WHITE = 255;

    private static final int[] RED = {255, 32, 32};
    private static final int[] BLUE = {32, 96, 255};
    private static final int[] MAGENTA = {255, 0, 200};

    /** What was replaced stays visible under its mark. */
    private static final float OPACITY = 0.45f;

    private Marks() {}

    private interface RowPainter {
        void paint(byte[][] rgb, int y);
    }

    /** Red where any channel is white, and blue where all are black. */
    static Image clipping(Image picture) {
        return painted(picture, (rgb, y) -> {
            for (int x = 0; x < picture.width(); x++) {
                int lightest = lightest(rgb, x);
                if (lightest == WHITE || lightest == BLACK) {
                    mix(rgb, x, lightest == WHITE ? RED : BLUE, 1);
                }
            }
        });
    }

    /** The map shows the same as the picture, at any size. */
    static Image movement(Image picture, Image map) {
        int[] columns = new int[picture.width()];
        for (int x = 0; x < columns.length; x++) {
            columns[x] = (int) ((x + 0.5) * map.width() / columns.length);
        }
        float[] moved = new float[map.width()];
        return painted(picture, (rgb, y) -> {
            double row = (y + 0.5) * map.height() / picture.height();
            map.readRow(0, (int) row, moved);
            for (int x = 0; x < columns.length; x++) {
                if (moved[columns[x]] > 0) {
                    mix(rgb, x, MAGENTA, OPACITY * moved[columns[x]]);
                }
            }
        });
    }

    static int lightest(byte[][] rows, int x) {
        int lightest = BLACK;
        for (byte[] row : rows) {
            lightest = Math.max(lightest, row[x] & 0xFF);
        }
        return lightest;
    }

    private static Image painted(Image picture, RowPainter painter) {
        Image.Builder marked = Image.builder(picture.width(), picture.height(), 3, SampleType.UINT8);
        byte[][] rgb = new byte[3][picture.width()];
        for (int y = 0; y < picture.height(); y++) {
            for (int c = 0; c < 3; c++) {
                picture.readRow(c % picture.channels(), y, rgb[c]);
            }
            painter.paint(rgb, y);
            for (int c = 0; c < 3; c++) {
                marked.setRow(c, y, rgb[c]);
            }
        }
        // A grey profile would not suit the coloured copy.
        return picture.channels() == 3 ? marked.build().withMetadata(picture.metadata()) : marked.build();
    }

    private static void mix(byte[][] rgb, int x, int[] colour, float opacity) {
        for (int c = 0; c < 3; c++) {
            rgb[c][x] = (byte) Math.round((rgb[c][x] & 0xFF) * (1 - opacity) + colour[c] * opacity);
        }
    }
}
