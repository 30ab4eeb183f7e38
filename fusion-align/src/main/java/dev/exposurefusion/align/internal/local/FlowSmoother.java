package dev.exposurefusion.align.internal.local;

import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.align.internal.warp.FlowField;

/**
 * Fits a smooth flow field to the patch matches of one pyramid level. The field f minimises
 *
 * <pre>
 * sum over the nodes of  (f - found)' confidence (f - found)  +  sum over neighbours of  coupling * |f - f'|^2
 * </pre>
 *
 * <p>A patch has confidence only across its edges, and a plain or clipped patch has none, so there the field is interpolated from
 * the surroundings. The coupling is weak across an edge of the picture, and across a step that the field already has.
 */
final class FlowSmoother {
    private static final int SWEEPS = 16;

    /** The strength of the smoothness term, in the unit of confidence: 1 / pixels squared. */
    private static final float COUPLING = 5;

    /** The differences, in tone and in pixels of displacement, that halve the coupling. */
    private static final float EDGE = 0.08f;

    private static final float STEP = 3;

    /** A residual that even a perfect match has: about one 8-bit step, squared. */
    static final float ROUNDING = 2e-5f;

    private final FlowField field;

    /** Five values for each node: the confidence matrix (xx, xy, yy), and its product with the displacement found (x, y). */
    private final float[] terms;

    private final float[] tones;

    FlowSmoother(FlowField field, Thumbnail picture) {
        this.field = field;
        terms = new float[5 * field.dx.length];
        tones = new float[field.dx.length];
        for (int i = 0; i < tones.length; i++) {
            int x = Math.min((int) field.position(i % field.columns), picture.width - 1);
            float tone = picture.pixels[
                    Math.min((int) field.position(i / field.columns), picture.height - 1) * picture.width + x];
            tones[i] = Float.isNaN(tone) ? 0 : tone;
        }
    }

    void add(int node, FlowPatch patch) {
        float weight = 1 / (patch.residual + ROUNDING);
        terms[5 * node] = weight * patch.xx;
        terms[5 * node + 1] = weight * patch.xy;
        terms[5 * node + 2] = weight * patch.yy;
        terms[5 * node + 3] = weight * (patch.xx * patch.dx + patch.xy * patch.dy);
        terms[5 * node + 4] = weight * (patch.xy * patch.dx + patch.yy * patch.dy);
    }

    /** Solves for the field in place, by Gauss–Seidel sweeps in alternating directions. */
    void fit() {
        int count = tones.length;
        float[] toRight = new float[count];
        float[] toBelow = new float[count];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; sweep % (SWEEPS / 2) == 0 && i < count; i++) {
                toRight[i] = (i + 1) % field.columns == 0 ? 0 : coupling(i, i + 1);
                toBelow[i] = i + field.columns >= count ? 0 : coupling(i, i + field.columns);
            }
            for (int n = 0; n < count; n++) {
                relax(sweep % 2 == 0 ? n : count - 1 - n, toRight, toBelow);
            }
        }
    }

    private float coupling(int a, int b) {
        float edge = (tones[a] - tones[b]) / EDGE;
        float x = (field.dx[a] - field.dx[b]) / STEP;
        float y = (field.dy[a] - field.dy[b]) / STEP;
        return COUPLING * (0.1f + 1 / (1 + edge * edge)) / (1 + x * x + y * y);
    }

    private void relax(int i, float[] toRight, float[] toBelow) {
        // Beyond the grid the coupling is 0, so any index will do.
        int last = tones.length - 1;
        int left = i > 0 ? i - 1 : last;
        int right = i < last ? i + 1 : 0;
        int above = i >= field.columns ? i - field.columns : last;
        int below = i + field.columns <= last ? i + field.columns : 0;
        float a = toRight[left];
        float b = toRight[i];
        float c = toBelow[above];
        float d = toBelow[i];
        float xx = terms[5 * i] + a + b + c + d + 1e-6f;
        float xy = terms[5 * i + 1];
        float yy = terms[5 * i + 2] + a + b + c + d + 1e-6f;
        float x =
                terms[5 * i + 3] + a * field.dx[left] + b * field.dx[right] + c * field.dx[above] + d * field.dx[below];
        float y =
                terms[5 * i + 4] + a * field.dy[left] + b * field.dy[right] + c * field.dy[above] + d * field.dy[below];
        float inverse = 1 / (xx * yy - xy * xy);
        field.dx[i] = (yy * x - xy * y) * inverse;
        field.dy[i] = (xx * y - xy * x) * inverse;
    }
}
