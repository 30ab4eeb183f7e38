package dev.exposurefusion.io.internal.jpeg;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;

/**
 * Transforms a row of minimum coded units into quantised coefficients. Each of the 64 coefficients has an array with an element
 * per unit, so that the transform is a series of loops that HotSpot vectorises.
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

    final int units;

    /** A unit has {@code span} by {@code span} blocks of luma, and then one of each chroma. */
    final int lumaBlocks;

    /** By block of a unit, zigzag position and unit: the quantised coefficient plus {@link #ROUNDER}. */
    final float[][][] coefficients;

    private final Image image;
    private final int span;
    private final float[][][] places;
    private final float[][] scales;
    private final byte[] row;

    /** The two chromas of one row, by column of a unit, before they are averaged. */
    private final float[][][] fullChroma;

    BlockRow(Image image, int span, int[][] steps) {
        this.image = image;
        this.span = span;
        units = (image.width() - 1) / (8 * span) + 1;
        lumaBlocks = span * span;
        row = new byte[8 * span * units];
        int count = lumaBlocks + image.channels() - 1;
        places = new float[count][64][units];
        fullChroma = new float[2][span == 1 ? 0 : 8 * span][units];
        coefficients = new float[count][64][];
        scales = new float[count][64];
        for (int b = 0; b < count; b++) {
            for (int k = 0; k < 64; k++) {
                int place = Zigzag.ORDER[k];
                int step = b < lumaBlocks ? steps[0][place] : lumaBlocks * steps[1][place];
                coefficients[b][k] = places[b][8 * ForwardDct.PLACE[place / 8] + ForwardDct.PLACE[place % 8]];
                scales[b][k] = (float) (1 / (ForwardDct.gain(place / 8) * ForwardDct.gain(place % 8) * step));
            }
        }
    }

    void transform(int top) {
        for (int y = 0; y < 8 * span; y++) {
            load(Math.min(top + y, image.height() - 1), y);
            for (int b = y / 8 * span; b < (y / 8 + 1) * span; b++) {
                ForwardDct.transform(places[b], y % 8 * 8, 1);
            }
            for (int b = lumaBlocks; b < places.length && y % span == span - 1; b++) {
                ForwardDct.transform(places[b], y / span * 8, 1);
            }
        }
        for (int b = 0; b < places.length; b++) {
            for (int x = 0; x < 8; x++) {
                ForwardDct.transform(places[b], x, 8);
            }
            for (int k = 0; k < 64; k++) {
                scale(coefficients[b][k], scales[b][k], ROUNDER);
            }
        }
    }

    /** Puts a row of the picture into row {@code y} of the units. Chroma is summed, and quantisation makes that a mean. */
    private void load(int from, int y) {
        int width = image.width();
        for (int c = 0; c < image.channels(); c++) {
            image.readRow(c, from, row);
            Arrays.fill(row, width, row.length, row[width - 1]);
            for (int x = 0; x < 8 * span; x++) {
                spread(row, x, 8 * span, samples(c, x, y));
            }
        }
        for (int x = 0; x < 8 * span; x++) {
            if (image.channels() == 3) {
                toYCbCr(samples(0, x, y), samples(1, x, y), samples(2, x, y));
            }
            scale(samples(0, x, y), 1, -128);
            for (int c = 1; c < 3 && span > 1; c++) {
                float[] sum = places[lumaBlocks + c - 1][y / 2 * 8 + x / 2];
                if (x % 2 + y % 2 == 0) {
                    Arrays.fill(sum, 0);
                }
                RowMath.add(sum, samples(c, x, y), sum);
            }
        }
    }

    private float[] samples(int channel, int x, int y) {
        if (channel == 0) {
            return places[y / 8 * span + x / 8][y % 8 * 8 + x % 8];
        }
        return span == 1 ? places[channel][8 * y + x] : fullChroma[channel - 1][x];
    }

    private static void spread(byte[] row, int first, int step, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = BYTE_VALUES[row[step * i + first] & 0xFF];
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
