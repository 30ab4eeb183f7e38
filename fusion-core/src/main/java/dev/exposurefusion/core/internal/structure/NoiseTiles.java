package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.RoundedLuma;
import dev.exposurefusion.core.filter.RowMath;

/**
 * Small squares of one frame's luma, split into the detail of three scales. There is an array for each place in a tile, with an
 * element for each tile, so that the sums vectorise.
 */
final class NoiseTiles {
    static final int SIDE = 16;
    static final int SCALES = 3;

    /** Detail is measured within blocks of this side, which is about the window of {@link StructureWeights}. */
    private static final int BLOCK = 4;

    /** Each tile's mean. */
    final float[] levels;

    /** By scale and place: the sample less the mean of its block. */
    private final float[][][] detail = new float[SCALES][][];

    private final float[][] variances = new float[SCALES][];

    /** The tiles are given by their top left corners. */
    NoiseTiles(Image frame, int[] lefts, int[] tops) {
        float[][] luma = new float[SIDE * SIDE][lefts.length];
        for (int y = 0; y < SIDE; y++) {
            for (int tile = 0; tile < lefts.length; tile++) {
                read(frame, lefts[tile], tops[tile] + y, luma, y * SIDE, tile);
            }
        }
        float[][] halved = halved(luma, SIDE);
        for (int scale = 0; scale < SCALES; scale++) {
            int side = SIDE >> scale;
            float[][] blocks = halved(halved, side / 2);
            for (int place = 0; place < luma.length; place++) {
                int block = place / side / BLOCK * (side / BLOCK) + place % side / BLOCK;
                RowMath.subtract(luma[place], blocks[block], luma[place]);
            }
            detail[scale] = luma;
            variances[scale] = covariances(this, scale);
            luma = halved;
            halved = blocks;
        }
        levels = halved[0];
    }

    /** Returns for each tile the variance at one scale that no multiple of the other frame's detail explains. */
    float[] unexplainedBy(NoiseTiles other, int scale) {
        float[] left = covariances(other, scale);
        for (int tile = 0; tile < left.length; tile++) {
            float shared = Math.max(0, left[tile]);
            left[tile] = Math.max(
                    0, variances[scale][tile] - shared * shared / (other.variances[scale][tile] + Float.MIN_NORMAL));
        }
        return left;
    }

    private float[] covariances(NoiseTiles other, int scale) {
        float[] sums = new float[detail[scale][0].length];
        for (int place = 0; place < detail[scale].length; place++) {
            RowMath.addProduct(detail[scale][place], other.detail[scale][place], sums);
        }
        RowMath.linear(sums, 1f / detail[scale].length, 0, sums);
        return sums;
    }

    private static void read(Image frame, int left, int y, float[][] luma, int first, int tile) {
        int last = frame.channels() - 1;
        for (int x = 0; x < SIDE; x++) {
            luma[first + x][tile] = ClampedSamples.unit(RoundedLuma.of(
                    frame.sample(0, left + x, y),
                    frame.sample(last / 2, left + x, y),
                    frame.sample(last, left + x, y)));
        }
    }

    private static float[][] halved(float[][] square, int side) {
        float[][] means = new float[square.length / 4][square[0].length];
        for (int place = 0; place < square.length; place++) {
            float[] mean = means[place / side / 2 * (side / 2) + place % side / 2];
            RowMath.add(mean, square[place], mean);
        }
        for (float[] mean : means) {
            RowMath.linear(mean, 0.25f, 0, mean);
        }
        return means;
    }
}
