package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.Field;
import dev.exposurefusion.core.Execution;
import org.jspecify.annotations.Nullable;

/**
 * The dense field between two tone-matched pictures that are nearly aligned. Patches on a grid are found coarse to fine,
 * as in Dense Inverse Search (Kroeger et al. 2016), and each level's {@link Evidence} is fitted with a field. A patch
 * that matches badly says nothing, so a thing that changed its shape is carried along with its surroundings.
 */
final class Flow {
    /** The pyramid ends at this longer side, so the field reaches a few hundredths of the picture and no further. */
    private static final int COARSEST_SIDE = 80;

    /** A rough field ends at this one. */
    private static final int ROUGH_SIDE = 176;

    /** Longer levels get a node for each patch, and shorter ones four. */
    private static final int LONGEST_DENSE = 700;

    /** A patch whose deviation is under about one 8-bit step is plain. */
    private static final float PLAIN = 2e-5f;

    /** A match leaves at most this share of the patch's variance unexplained. */
    private static final float UNEXPLAINED = 0.4f;

    /** A patch has moved if staying put leaves this many times the residual, and more than this variance. */
    private static final float IMPROVEMENT = 3;

    private static final float VISIBLE = 1e-4f;

    /** Under this share of moved patches the pair is still, and what did move is left to deghosting. */
    private static final float LEAST_MOVED = 0.04f;

    /** The same for patches that are free to settle, some of which find a better place by chance. */
    private static final float LEAST_SETTLED = 0.07f;

    /** A camera that moved has parallax, which may be too slight to show well at half the size. */
    private static final float LEAST_SETTLED_IN_HAND = 0.03f;

    private static final int PROBES_A_SIDE = 48;

    private Flow() {}

    /**
     * Tells quickly, from pictures of half the size, whether {@link #between} may find anything. A rough field leads a few patches to
     * their places.
     */
    static boolean mayHaveMoved(Thumbnail from, Thumbnail to, float least, boolean handHeld, Execution execution) {
        Field rough = follow(from, to, ROUGH_SIDE, execution);
        return share(from, to, rough, least, true) >= (handHeld ? LEAST_SETTLED_IN_HAND : LEAST_SETTLED);
    }

    /** Returns what takes a pixel of the first picture to the second's, or null if too little moved by {@code least}. */
    static @Nullable Field between(Thumbnail from, Thumbnail to, float least, Execution execution) {
        Field field = follow(from, to, Integer.MAX_VALUE, execution);

        return share(from, to, field, least, false) < LEAST_MOVED ? null : field;
    }

    /** Levels longer than {@code finest} are not searched. */
    private static Field follow(Thumbnail from, Thumbnail to, int finest, Execution execution) {
        int longer = Math.max(from.width(), from.height());
        boolean coarsest = longer <= COARSEST_SIDE || Math.min(from.width(), from.height()) < 4 * Patch.SIDE;
        Field guess = coarsest
                ? new Field(1, 1, 0, 1)
                : follow(from.halved(), to.halved(), finest, execution).enlarged(2);
        if (longer > finest) {
            return guess;
        }
        int spacing = longer > LONGEST_DENSE ? Patch.SIDE : Patch.SIDE / 2;
        Field field = new Field(from.width() / spacing, from.height() / spacing, (spacing - 1) / 2f, spacing);
        Evidence evidence = new Evidence(field, from);
        Patch patch = new Patch(from, to);
        for (int node = 0; node < field.dx.length; node++) {
            if (node % field.columns == 0) {
                execution.checkCancelled();
            }
            float x = field.position(node % field.columns);
            float y = field.position(node / field.columns);
            field.dx[node] = guess.at(guess.dx, x, y);
            field.dy[node] = guess.at(guess.dy, x, y);
            patch.take(x, y);
            if (patch.variance > PLAIN) {
                search(patch, field, node, guess);
                if (patch.residual < UNEXPLAINED * patch.variance) {
                    evidence.add(node, patch);
                    field.dx[node] = patch.dx;
                    field.dy[node] = patch.dy;
                }
            }
        }
        evidence.fit();
        return field;
    }

    /** The coarser level blurs the field's steps, so where its guess fits badly, those to each side are tried too. */
    private static void search(Patch patch, Field field, int node, Field guess) {
        patch.consider(field.dx[node], field.dy[node]);
        float x = field.position(node % field.columns);
        float y = field.position(node / field.columns);
        for (int side = 0; side < 5 && patch.residual > UNEXPLAINED / 4 * patch.variance; side++) {
            int reach = side % 2 == 0 ? 2 * Patch.SIDE : -2 * Patch.SIDE;
            float dx = side == 4 ? 0 : guess.at(guess.dx, side < 2 ? x + reach : x, side < 2 ? y : y + reach);
            float dy = side == 4 ? 0 : guess.at(guess.dy, side < 2 ? x + reach : x, side < 2 ? y : y + reach);
            if (Math.abs(dx - field.dx[node]) + Math.abs(dy - field.dy[node]) > 0.7f) {
                patch.consider(dx, dy);
            }
        }
        patch.settle();
    }

    /** {@code staying} is the patch's residual without moving. */
    private static boolean hasMoved(Patch patch, float staying, float least) {
        // Only the part across the patch's edges is known.
        float across =
                patch.xx * patch.dx * patch.dx + 2 * patch.xy * patch.dx * patch.dy + patch.yy * patch.dy * patch.dy;
        return staying > VISIBLE
                && staying < Float.POSITIVE_INFINITY
                && staying > IMPROVEMENT * patch.residual
                && patch.residual < UNEXPLAINED * patch.variance
                && across > least * least * (patch.xx + patch.yy);
    }

    /** Returns the share of the patches with clear detail, on a lattice, that have moved by a field, or that settle near it. */
    private static float share(Thumbnail from, Thumbnail to, Field field, float least, boolean settles) {
        Patch patch = new Patch(from, to);
        int clear = PROBES_A_SIDE;
        int moved = 0;
        for (int row = 0; row < PROBES_A_SIDE; row++) {
            for (int column = 0; column < PROBES_A_SIDE; column++) {
                float x = (column + 0.5f) * from.width() / PROBES_A_SIDE;
                float y = (row + 0.5f) * from.height() / PROBES_A_SIDE;
                patch.take(x, y);
                if (patch.variance > 2 * VISIBLE) {
                    patch.consider(0, 0);
                    float staying = patch.residual;
                    patch.consider(field.at(field.dx, x, y), field.at(field.dy, x, y));
                    if (settles) {
                        patch.settle();
                    }
                    clear++;
                    moved += hasMoved(patch, staying, least) ? 1 : 0;
                }
            }
        }
        return (float) moved / clear;
    }
}
