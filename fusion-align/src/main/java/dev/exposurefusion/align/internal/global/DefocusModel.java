package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.internal.GradientPatch;

/**
 * Keeps a change of focus from being measured as movement. To first order, defocus adds a multiple of the Laplacian to a patch.
 * The zone of focus sweeps over the picture, so blur and contrast may also vary linearly across the patch. These changes are
 * projected out of the patch's gradients. Not thread-safe.
 */
final class DefocusModel {
    /** The Laplacian's reach in pixels. A shorter one sees only noise in a blurred patch. */
    static final int REACH = 3;

    static final int SPAN = PatchMatcher.SIDE + 2 * REACH;

    private static final int SIDE = PatchMatcher.SIDE;

    /** The patch itself, its Laplacian, and each of those times x and times y. */
    private final float[][] changes = new float[6][SIDE * SIDE];

    /** How much of each is projected out. On a plain gradient a real shift looks like a ramp of contrast, so half of that is kept. */
    private static final double[] SHARES = {1, 1, 1, 1, 0.5, 0.5};

    private final double[] energies = new double[changes.length];

    /** Projects those changes out of a patch's gradients. {@code around} is the square of side {@link #SPAN} centred on the patch. */
    void projectOut(float[] around, float[] tone, float[] dx, float[] dy) {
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
        GradientPatch.subtract(sum / values.length, values);
    }
}
