package dev.exposurefusion.align.internal.ghosts;

/**
 * How far noise scatters a frame about its prediction, by the guide's tone. It is measured from the change between
 * cells that lie near each other, to which a ghost adds little.
 */
final class Scatter {
    private static final int BINS = 12;
    private static final int SAMPLES_A_SIDE = 100;
    private static final int FEWEST = 30;

    /** In pixels: further than noise clumps. */
    private static final int APART = 3;

    private final float[] deviations = new float[BINS];

    Scatter(Pair glances, Prediction prediction) {
        int[] places = glances.lattice(SAMPLES_A_SIDE);
        float[][] changes = new float[BINS][places.length];
        int[] counts = new int[BINS];
        for (int pixel : places) {
            if (pixel % glances.width + APART + 1 < glances.width
                    && pixel / glances.width + 1 < glances.height
                    && !Pair.isClipped(glances.guide, pixel)) {
                int bin = bin(glances, pixel);
                changes[bin][counts[bin]++] =
                        Math.abs(residual(glances, prediction, pixel) - residual(glances, prediction, pixel + APART));
            }
        }
        for (int bin = 0; bin < BINS; bin++) {
            // A third of the differences of two Gaussians lie within 0.6 of their deviation.
            deviations[bin] = counts[bin] >= FEWEST
                    ? Ranks.select(changes[bin], counts[bin], counts[bin] / 3) / 0.6f
                    : bin > 0 ? deviations[bin - 1] : 0;
        }
    }

    /** Returns the deviation of the mean of the cell at a pixel. */
    float at(Pair glances, int pixel) {
        return deviations[bin(glances, pixel)];
    }

    /** Noise changes fastest in the shadows, so their bins are narrowest. */
    private static int bin(Pair glances, int pixel) {
        return (int) (BINS * Math.sqrt((glances.guide[1][pixel] & 0xFF) / 256.0));
    }

    private static float residual(Pair glances, Prediction prediction, int corner) {
        float sum = 0;
        for (int i = 0; i < 4; i++) {
            int pixel = corner + i / 2 * glances.width + i % 2;
            sum += (glances.frame[1][pixel] & 0xFF) / 255f - prediction.expected(1, glances.guide[1][pixel]);
        }
        return sum / 4;
    }
}
