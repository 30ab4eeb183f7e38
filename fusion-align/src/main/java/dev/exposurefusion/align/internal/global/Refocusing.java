package dev.exposurefusion.align.internal.global;

/**
 * What refocusing does to a patch, and must not be taken for movement. To first order, blur adds the Laplacian. The zone of focus
 * sweeps over the picture, so blur and contrast also change more on one side of the patch than on the other. One thread's.
 */
final class Refocusing {
    /** The Laplacian's reach in pixels. A shorter one sees only noise in a blurred patch. */
    static final int REACH = 3;

    static final int SPAN = PatchMatcher.SIDE + 2 * REACH;

    private static final int SIDE = PatchMatcher.SIDE;

    /** The patch itself, its Laplacian, and each of those times x and times y. */
    private final float[][] changes = new float[6][SIDE * SIDE];

    /** How much of each is ignored. On a plain slope, a ramp of contrast is all that shows of a real movement, so half of it counts. */
    private static final double[] SHARES = {1, 1, 1, 1, 0.5, 0.5};

    private final double[] energies = new double[changes.length];

    /** Takes from a patch's gradients their part along those changes. {@code around} is the square of {@link #SPAN} that holds it. */
    void blind(float[] around, float[] tone, float[] dx, float[] dy) {
        for (int i = 0; i < tone.length; i++) {
            int at = (i / SIDE + REACH) * SPAN + i % SIDE + REACH;
            float laplacian = around[at - REACH]
                    + around[at + REACH]
                    + around[at - REACH * SPAN]
                    + around[at + REACH * SPAN]
                    - 4 * around[at];
            int row = i / SIDE;
            float x = i % SIDE - (SIDE - 1) / 2f;
            float y = row - (SIDE - 1) / 2f;
            changes[0][i] = tone[i];
            changes[1][i] = laplacian;
            changes[2][i] = x * laplacian;
            changes[3][i] = y * laplacian;
            changes[4][i] = x * tone[i];
            changes[5][i] = y * tone[i];
        }
        for (int k = 0; k < changes.length; k++) {
            removeMean(changes[k]);
            for (int earlier = 0; earlier < k; earlier++) {
                PatchMatcher.removePart(changes[k], changes[earlier], energies[earlier]);
            }
            energies[k] = PatchMatcher.dot(changes[k], changes[k]) + 1e-12;
            double energy = energies[k] / SHARES[k];
            PatchMatcher.removePart(dx, changes[k], energy);
            PatchMatcher.removePart(dy, changes[k], energy);
        }
    }

    private static void removeMean(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= sum / values.length;
        }
    }
}
