package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.RoundedLuma;
import java.util.Arrays;

/**
 * Eight rows of a picture, turned into quantised coefficients. There is one array for each of a block's 64 places, with
 * an element for each block, so that the transform is a series of loops that HotSpot vectorises.
 */
final class BlockRow {
    /** Adding this to a small float leaves the nearest integer in the low bits of its representation. */
    static final float ROUNDER = 3 << 22;

    private static final float[] BYTE_VALUES = new float[256];

    static {
        for (int i = 0; i < BYTE_VALUES.length; i++) {
            BYTE_VALUES[i] = i;
        }
    }

    final int blocks;

    /** By component, zigzag place and block: the quantised coefficient plus {@link #ROUNDER}. */
    final float[][][] coefficients;

    private final Image image;
    private final float[][][] places;
    private final float[][] scales;
    private final byte[] row;

    BlockRow(Image image, int[][] steps) {
        this.image = image;
        blocks = (image.width() + 7) / 8;
        row = new byte[8 * blocks];
        places = new float[image.channels()][64][blocks];
        coefficients = new float[image.channels()][64][];
        scales = new float[image.channels()][64];
        for (int c = 0; c < image.channels(); c++) {
            for (int k = 0; k < 64; k++) {
                int place = Zigzag.ORDER[k];
                coefficients[c][k] = places[c][8 * ForwardDct.PLACE[place / 8] + ForwardDct.PLACE[place % 8]];
                scales[c][k] = (float)
                        (1 / (ForwardDct.gain(place / 8) * ForwardDct.gain(place % 8) * steps[Math.min(c, 1)][place]));
            }
        }
    }

    void transform(int top) {
        int width = image.width();
        for (int y = 0; y < 8; y++) {
            for (int c = 0; c < places.length; c++) {
                image.readRow(c, Math.min(top + y, image.height() - 1), row);
                Arrays.fill(row, width, row.length, row[width - 1]);
                for (int x = 0; x < 8; x++) {
                    spread(row, x, places[c][8 * y + x]);
                }
            }
            for (int x = 8 * y; x < 8 * y + 8; x++) {
                if (places.length == 3) {
                    toYCbCr(places[0][x], places[1][x], places[2][x]);
                }
                scale(places[0][x], 1, -128);
            }
            for (float[][] component : places) {
                ForwardDct.transform(component, 8 * y, 1);
            }
        }
        for (int c = 0; c < places.length; c++) {
            for (int x = 0; x < 8; x++) {
                ForwardDct.transform(places[c], x, 8);
            }
            for (int k = 0; k < 64; k++) {
                scale(coefficients[c][k], scales[c][k], ROUNDER);
            }
        }
    }

    private static void spread(byte[] row, int first, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = BYTE_VALUES[row[8 * i + first] & 0xFF];
        }
    }

    /** JFIF's equations, in place and with chroma centred on 0. */
    private static void toYCbCr(float[] first, float[] second, float[] third) {
        for (int i = 0; i < first.length; i++) {
            float red = first[i];
            float blue = third[i];
            float luma = RoundedLuma.of(red, second[i], blue);
            first[i] = luma;
            second[i] = (blue - luma) * (1 / 1.772f);
            third[i] = (red - luma) * (1 / 1.402f);
        }
    }

    private static void scale(float[] values, float factor, float offset) {
        for (int i = 0; i < values.length; i++) {
            values[i] = values[i] * factor + offset;
        }
    }
}
