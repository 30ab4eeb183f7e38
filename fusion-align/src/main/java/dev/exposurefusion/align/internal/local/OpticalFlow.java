package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.FlowField;
import dev.exposurefusion.core.Execution;
import org.jspecify.annotations.Nullable;

/**
 * Dense optical flow between two tone-matched pictures that are nearly aligned. Patches on a grid are matched from coarse to fine,
 * as in Dense Inverse Search (Kroeger et al. 2016), and {@link FlowSmoother} fits a field to each level's matches. A patch that
 * matches badly is ignored, so an object that changed its shape moves with its surroundings.
 */
final class OpticalFlow {
    /** The longer side of the coarsest level. It limits the flow to a few hundredths of the picture's width. */
    private static final int COARSEST_SIDE = 80;

    /** The longer side of the finest level in a rough estimate. */
    private static final int ROUGH_SIDE = 176;

    /** On larger levels the patches lie side by side. On smaller ones they overlap by half. */
    private static final int LONGEST_DENSE = 700;

    /** A patch with less variance than this, about one 8-bit step squared, is too plain to match. */
    private static final float PLAIN = 2e-5f;

    /** A match leaves at most this share of the patch's variance unexplained. */
    private static final float UNEXPLAINED = 0.4f;

    /** A patch has moved if its residual without moving is this many times as large, and above {@link #VISIBLE}. */
    private static final float IMPROVEMENT = 3;

    private static final float VISIBLE = 1e-4f;

    /** If a smaller share of the patches moved, the pair counts as still, and any movement is left to deghosting. */
    private static final float MIN_MOVED = 0.04f;

    /** The same for the quick test, which refines each patch, so that some find a better position by chance. */
    private static final float MIN_MOVED_QUICK = 0.07f;

    /** The same for a hand-held camera, whose parallax may be too slight to show well at half the size. */
    private static final float MIN_MOVED_HAND_HELD = 0.03f;

    private static final int SAMPLES_PER_SIDE = 48;

    private OpticalFlow() {}

    /**
     * Tells quickly, from pictures of half the size, whether {@link #between} may find anything. It refines a sparse grid of
     * patches, starting from a rough field.
     */
    static boolean mayHaveMoved(Thumbnail from, Thumbnail to, float least, boolean handHeld, Execution execution) {
        FlowField rough = estimate(from, to, ROUGH_SIDE, execution);
        return movedShare(from, to, rough, least, true) >= (handHeld ? MIN_MOVED_HAND_HELD : MIN_MOVED_QUICK);
    }

    /** Returns the flow from the first picture to the second, or null if too few patches moved by {@code least} pixels. */
    static @Nullable FlowField between(Thumbnail from, Thumbnail to, float least, Execution execution) {
        FlowField field = estimate(from, to, Integer.MAX_VALUE, execution);

        return movedShare(from, to, field, least, false) < MIN_MOVED ? null : field;
    }

    /** Levels longer than {@code finest} are not searched. */
    private static FlowField estimate(Thumbnail from, Thumbnail to, int finest, Execution execution) {
        int longer = Math.max(from.width, from.height);
        boolean coarsest = longer <= COARSEST_SIDE || Math.min(from.width, from.height) < 4 * FlowPatch.SIDE;
        FlowField guess = coarsest
                ? new FlowField(1, 1, 0, 1)
                : estimate(from.halved(), to.halved(), finest, execution).enlarged(2);
        if (longer > finest) {
            return guess;
        }
        int spacing = longer > LONGEST_DENSE ? FlowPatch.SIDE : FlowPatch.SIDE / 2;
        FlowField field = new FlowField(from.width / spacing, from.height / spacing, (spacing - 1) / 2f, spacing);
        FlowSmoother smoother = new FlowSmoother(field, from);
        FlowPatch patch = new FlowPatch(from, to);
        for (int node = 0; node < field.dx.length; node++) {
            if (node % field.columns == 0) {
                execution.checkCancelled();
            }
            float x = field.position(node % field.columns);
            float y = field.position(node / field.columns);
            field.dx[node] = guess.at(guess.dx, x, y);
            field.dy[node] = guess.at(guess.dy, x, y);
            patch.load(x, y);
            if (patch.variance > PLAIN) {
                search(patch, field, node, guess);
                if (patch.residual < UNEXPLAINED * patch.variance) {
                    smoother.add(node, patch);
                    field.dx[node] = patch.dx;
                    field.dy[node] = patch.dy;
                }
            }
        }
        smoother.fit();
        return field;
    }

    /** The coarser level blurs steps in the field, so where its estimate fits badly, the neighbouring estimates are tried too. */
    private static void search(FlowPatch patch, FlowField field, int node, FlowField guess) {
        patch.tryShift(field.dx[node], field.dy[node]);
        float x = field.position(node % field.columns);
        float y = field.position(node / field.columns);
        for (int side = 0; side < 5 && patch.residual > UNEXPLAINED / 4 * patch.variance; side++) {
            int reach = side % 2 == 0 ? 2 * FlowPatch.SIDE : -2 * FlowPatch.SIDE;
            float dx = side == 4 ? 0 : guess.at(guess.dx, side < 2 ? x + reach : x, side < 2 ? y : y + reach);
            float dy = side == 4 ? 0 : guess.at(guess.dy, side < 2 ? x + reach : x, side < 2 ? y : y + reach);
            if (Math.abs(dx - field.dx[node]) + Math.abs(dy - field.dy[node]) > 0.7f) {
                patch.tryShift(dx, dy);
            }
        }
        patch.refine();
    }

    /** {@code unmoved} is the patch's residual without moving. */
    private static boolean hasMoved(FlowPatch patch, float unmoved, float least) {
        // Only the movement across the patch's edges can be measured (the aperture problem).
        float across =
                patch.xx * patch.dx * patch.dx + 2 * patch.xy * patch.dx * patch.dy + patch.yy * patch.dy * patch.dy;
        return unmoved > VISIBLE
                && unmoved < Float.POSITIVE_INFINITY
                && unmoved > IMPROVEMENT * patch.residual
                && patch.residual < UNEXPLAINED * patch.variance
                && across > least * least * (patch.xx + patch.yy);
    }

    /** Returns the share of a grid of detailed patches that moved, by the field alone or, if {@code refines}, after refining. */
    private static float movedShare(Thumbnail from, Thumbnail to, FlowField field, float least, boolean refines) {
        FlowPatch patch = new FlowPatch(from, to);
        int detailed = SAMPLES_PER_SIDE;
        int moved = 0;
        for (int row = 0; row < SAMPLES_PER_SIDE; row++) {
            for (int column = 0; column < SAMPLES_PER_SIDE; column++) {
                float x = (column + 0.5f) * from.width / SAMPLES_PER_SIDE;
                float y = (row + 0.5f) * from.height / SAMPLES_PER_SIDE;
                patch.load(x, y);
                if (patch.variance > 2 * VISIBLE) {
                    patch.tryShift(0, 0);
                    float unmoved = patch.residual;
                    patch.tryShift(field.at(field.dx, x, y), field.at(field.dy, x, y));
                    if (refines) {
                        patch.refine();
                    }
                    detailed++;
                    moved += hasMoved(patch, unmoved, least) ? 1 : 0;
                }
            }
        }
        return (float) moved / detailed;
    }
}
