package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;

/**
 * One scale of MEF-SSIM. The planes are the frames and then the result. The desired patch is built sample by sample,
 * which costs in proportion to the frames; from their covariances it would cost their square.
 */
public final class StructureSimilarity implements LocalScore {
    public static final int MARGIN = GaussianWindow.MARGIN;
    private static final int SIDE = GaussianWindow.SIDE;
    private static final double STABILISER = 0.03 * 255 * 0.03 * 255;
    private static final double EPSILON = 0x1p-52;
    private static final float LEAST_CONTRAST = 0.001f;
    private static final double LARGEST_POWER = 10;
    private static final double CONSISTENCY_AT_LARGEST_POWER = Math.atan(LARGEST_POWER) * 2 / Math.PI;

    private final int frames;
    private final int width;
    private final BoxWindow[] boxes;
    private final GaussianWindow bell;
    private final double[][] frameSum;

    /** By plane, row of the window and column of the window: copies that the loops can read at one index. */
    private final float[][][][] shifted;

    private final float[][] means;
    private final float[][] contrasts;
    private final float[][] shares;
    private final double[] resultMean;
    private final double[] resultSquare;
    private final float[] padded;
    private final float[] power;
    private final float[] total;
    private final float[] strongest;
    private final float[] desired;
    private final float[] length;
    private final float[] bellMean;
    private final float[] bellSquare;
    private final float[] covariance;
    private int rowsDone;

    public StructureSimilarity(int frames, int width) {
        this.frames = frames;
        this.width = width;
        boxes = new BoxWindow[frames + 1];
        Arrays.setAll(boxes, k -> new BoxWindow(SIDE, width));
        bell = new GaussianWindow(width);
        frameSum = new double[SIDE][width + SIDE - 1];
        shifted = new float[frames + 1][SIDE][SIDE][width];
        means = new float[frames + 1][width];
        contrasts = new float[frames][width];
        shares = new float[frames][width];
        resultMean = new double[width];
        resultSquare = new double[width];
        padded = new float[width + SIDE - 1];
        power = new float[width];
        total = new float[width];
        strongest = new float[width];
        desired = new float[width];
        length = new float[width];
        bellMean = new float[width];
        bellSquare = new float[width];
        covariance = new float[width];
    }

    @Override
    public void scoreRow(double[][][] window, double[] out) {
        for (int i = rowsDone == 0 ? 0 : SIDE - 1; i < SIDE; i++) {
            takeRow(window, i);
        }
        measureFrames(window);
        shareOutStructure();
        bell.mean(window[frames], resultMean);
        bell.meanProduct(window[frames], window[frames], resultSquare);
        narrow(resultMean, means[frames]);
        compareWithDesiredPatch();
        for (int x = 0; x < width; x++) {
            double gain = length[x] > 1e-18 ? strongest[x] / Math.sqrt(length[x]) : 0;
            double desiredVariance = gain * gain * (bellSquare[x] - (double) bellMean[x] * bellMean[x]);
            double resultVariance = resultSquare[x] - resultMean[x] * resultMean[x];
            out[x] = (2 * gain * covariance[x] + STABILISER) / (desiredVariance + resultVariance + STABILISER);
        }
        rowsDone++;
    }

    private void takeRow(double[][][] window, int row) {
        double[] sum = frameSum[0];
        System.arraycopy(frameSum, 1, frameSum, 0, SIDE - 1);
        frameSum[SIDE - 1] = sum;
        Arrays.fill(sum, 0);
        for (int k = 0; k <= frames; k++) {
            double[] samples = window[k][row];
            for (int x = 0; k < frames && x < sum.length; x++) {
                sum[x] += samples[x];
            }
            narrow(samples, padded);
            for (int dx = 0; dx < SIDE; dx++) {
                System.arraycopy(padded, dx, shifted[k][(rowsDone + row) % SIDE][dx], 0, width);
            }
        }
    }

    /** Finds each frame's mean and contrast, and the power that grows as their structures agree. */
    private void measureFrames(double[][][] window) {
        Arrays.fill(total, 0);
        Arrays.fill(strongest, 0);
        for (int k = 0; k < frames; k++) {
            BoxWindow box = boxes[k];
            box.moveTo(window[k]);
            for (int x = 0; x < width; x++) {
                means[k][x] = (float) (box.sum[x] * (1.0 / (SIDE * SIDE)));
            }
            narrow(box.scatter, contrasts[k]);
            squareRoot(contrasts[k]);
            RowMath.add(total, contrasts[k], total);
            RowMath.linear(contrasts[k], 1, LEAST_CONTRAST, contrasts[k]);
            RowMath.max(strongest, contrasts[k], strongest);
        }
        boxes[frames].moveTo(frameSum);
        for (int x = 0; x < width; x++) {
            double consistency = (Math.sqrt(boxes[frames].scatter[x]) + EPSILON) / (total[x] + EPSILON);
            power[x] = (float)
                    (consistency < CONSISTENCY_AT_LARGEST_POWER ? Math.tan(Math.PI / 2 * consistency) : LARGEST_POWER);
        }
    }

    /** Weighs each frame by a power of its contrast, and divides by that contrast to leave structure alone. */
    private void shareOutStructure() {
        Arrays.fill(total, 0);
        for (int k = 0; k < frames; k++) {
            float[] share = shares[k];
            RowMath.linear(contrasts[k], 1f / SIDE, 0, share);
            RowMath.log(share, share);
            RowMath.multiply(share, power, share);
            RowMath.clamp(share, -60, 60, share);
            RowMath.exp(share, share);
            RowMath.linear(share, 1, (float) EPSILON, share);
            RowMath.add(total, share, total);
        }
        for (int k = 0; k < frames; k++) {
            RowMath.divide(shares[k], total, shares[k]);
            RowMath.divide(shares[k], contrasts[k], shares[k]);
            // Shares too small to matter become 0: their squares would be subnormal, which is very slow.
            RowMath.linear(shares[k], 1, 1e-7f, shares[k]);
            RowMath.linear(shares[k], 1, -1e-7f, shares[k]);
        }
    }

    private void compareWithDesiredPatch() {
        for (float[] sums : List.of(length, bellMean, bellSquare, covariance)) {
            Arrays.fill(sums, 0);
        }
        for (int dy = 0; dy < SIDE; dy++) {
            int row = (rowsDone + dy) % SIDE;
            for (int dx = 0; dx < SIDE; dx++) {
                Arrays.fill(desired, 0);
                for (int k = 0; k < frames; k++) {
                    addStructure(shifted[k][row][dx], means[k], shares[k], desired);
                }
                float tap = (float) (GaussianWindow.tap(dy) * GaussianWindow.tap(dx));
                addSquares(desired, tap, length, bellSquare);
                addProducts(desired, tap, shifted[frames][row][dx], means[frames], bellMean, covariance);
            }
        }
    }

    private static void addStructure(float[] samples, float[] mean, float[] share, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] += share[x] * (samples[x] - mean[x]);
        }
    }

    private static void addSquares(float[] desired, float tap, float[] plain, float[] weighted) {
        for (int x = 0; x < desired.length; x++) {
            float square = desired[x] * desired[x];
            plain[x] += square;
            weighted[x] += tap * square;
        }
    }

    private static void addProducts(
            float[] desired, float tap, float[] result, float[] resultMean, float[] sum, float[] products) {
        for (int x = 0; x < desired.length; x++) {
            float weighted = tap * desired[x];
            float product = weighted * (result[x] - resultMean[x]);
            sum[x] += weighted;
            products[x] += product;
        }
    }

    private static void narrow(double[] in, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (float) in[x];
        }
    }

    private static void squareRoot(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (float) Math.sqrt(row[x]);
        }
    }
}
