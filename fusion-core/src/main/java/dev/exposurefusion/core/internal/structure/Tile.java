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

    private final float[] variances = new float[SCALES];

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
            float[] halved = halved(luma, SIDE >> scale);
            detail[scale] = detail(luma, halved, SIDE >> scale);
            variances[scale] = covariance(this, scale);
            luma = halved;
        }
        level = halved(luma, 2)[0];
    }

    float level() {
        return level;
    }

    /** Returns the variance at one scale that no multiple of the other tile's detail explains. */
    float unexplainedBy(Tile other, int scale) {

        float shared = Math.max(0, covariance(other, scale));
        return Math.max(0, variances[scale] - shared * shared / (other.variances[scale] + Float.MIN_NORMAL));
    }

    private float covariance(Tile other, int scale) {
        float[] a = detail[scale];
        float[] b = other.detail[scale];
        // Two sums, since each addition waits for the last.
        float even = 0;
        float odd = 0;
        for (int i = 0; i < a.length; i += 4) {
            even += a[i] * b[i] + a[i + 2] * b[i + 2];
            odd += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
        }
        return (even + odd) / a.length;
    }

    private static void luma(float[] red, float[] green, float[] blue, float[] out, int offset) {
        for (int x = 0; x < red.length; x++) {
            out[offset + x] = Samples.unit(RoundedLuma.of(red[x], green[x], blue[x]));
        }
    }

    private static float[] detail(float[] square, float[] halved, int side) {
        float[] blocks = halved(halved, side / 2);
        float[] detail = new float[square.length];
        for (int y = 0; y < side; y++) {
            for (int x = 0, block = y / BLOCK * (side / BLOCK); x < side; x++) {
                detail[y * side + x] = square[y * side + x] - blocks[block + x / BLOCK];
            }
        }
        return detail;
    }

    private static float[] halved(float[] square, int side) {
        float[] means = new float[square.length / 4];
        for (int y = 0, out = 0; y < side; y += 2) {
            for (int at = y * side; at < (y + 1) * side; at += 2) {
                means[out++] = 0.25f * (square[at] + square[at + 1] + (square[at + side] + square[at + side + 1]));
            }
        }
        return means;
    }
}
