package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.internal.shared.RoundedLuma;

/** A small square of one frame's luma, split into the detail of three scales. */
final class Tile {
    static final int SIDE = 16;
    static final int SCALES = 3;

    /** Detail is measured within blocks of this side, which is about the window of a contest. */
    private static final int BLOCK = 4;

    private final float level;

    /** By scale, each sample less the mean of its block. */
    private final float[][] detail = new float[SCALES][];

    Tile(Image frame, int left, int top) {
        float[] luma = new float[SIDE * SIDE];
        float[][] row = new float[frame.channels()][SIDE];
        for (int y = 0; y < SIDE; y++) {
            for (int c = 0; c < row.length; c++) {
                frame.readSamples(c, left, top + y, SIDE, row[c], 0);
            }
            luma(row[0], row[row.length / 2], row[row.length - 1], luma, y * SIDE);
        }
        for (int scale = 0; scale < SCALES; scale++) {
            detail[scale] = detail(luma, SIDE >> scale);
            luma = means(luma, SIDE >> scale, 2);
        }
        level = means(luma, 2, 2)[0];
    }

    float level() {
        return level;
    }

    /** Returns the variance at one scale that no multiple of the other tile's detail explains. */
    float unexplainedBy(Tile other, int scale) {
        float own = covariance(this, scale);
        float shared = Math.max(0, covariance(other, scale));
        return Math.max(0, own - shared * shared / (other.covariance(other, scale) + Float.MIN_NORMAL));
    }

    private float covariance(Tile other, int scale) {
        float sum = 0;
        for (int i = 0; i < detail[scale].length; i++) {
            sum += detail[scale][i] * other.detail[scale][i];
        }
        return sum / detail[scale].length;
    }

    private static void luma(float[] red, float[] green, float[] blue, float[] out, int offset) {
        for (int x = 0; x < red.length; x++) {
            out[offset + x] = Samples.unit(RoundedLuma.of(red[x], green[x], blue[x]));
        }
    }

    private static float[] detail(float[] square, int side) {
        float[] blocks = means(square, side, BLOCK);
        float[] detail = new float[square.length];
        for (int i = 0; i < square.length; i++) {
            detail[i] = square[i] - blocks[blockOf(i, side, BLOCK)];
        }
        return detail;
    }

    private static float[] means(float[] square, int side, int block) {
        float[] means = new float[square.length / (block * block)];
        float share = 1f / (block * block);
        for (int i = 0; i < square.length; i++) {
            means[blockOf(i, side, block)] += share * square[i];
        }
        return means;
    }

    /** Both sides are powers of two, and shifting is far cheaper than dividing. */
    private static int blockOf(int index, int side, int block) {
        int across = Integer.numberOfTrailingZeros(side);
        int within = Integer.numberOfTrailingZeros(block);
        return (index >> (across + within) << (across - within)) + ((index & (side - 1)) >> within);
    }
}
