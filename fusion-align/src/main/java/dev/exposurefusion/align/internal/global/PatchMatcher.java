package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.GradientPatch;
import dev.exposurefusion.align.internal.PyramidLevel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Locates small patches of one level in another, to a fraction of a pixel, by the Lucas–Kanade method. The fit ignores a patch's
 * brightness and contrast, which histogram matching does not make exactly equal. Not thread-safe.
 */
final class PatchMatcher {
    /** The side of a patch, in pixels of its level. */
    static final int SIDE = 16;

    /** The best precision that a match is given, in pixels. Lenses, blur and demosaicing move edges by about as much. */
    static final double BEST_PRECISION = 0.1;

    /** How far a patch may be from where it was expected. */
    private static final int REACH = 3;

    /** The side of a patch with the one-pixel margin that its gradients need. */
    private static final int PADDED = SIDE + 2;

    /** The side of the search window: a padded patch, the search radius, and a margin for rotation. */
    private static final int WINDOW = PADDED + 2 * REACH + 4;

    private static final int PIXELS = SIDE * SIDE;
    private static final int MAX_STEPS = 8;
    private static final double MIN_CORRELATION = 0.6;

    /** The variance that rounding to 8 bits leaves after smoothing. Fainter patches cannot be matched. */
    private static final double ROUNDING = 0.15 * 0.15 / (255 * 255);

    /** After smoothing, about this many neighbouring pixels share their noise. */
    private static final double PIXELS_PER_SAMPLE = 8;

    private final PyramidLevel first;
    private final PyramidLevel second;
    private final float[] raw = new float[(WINDOW + 2) * (WINDOW + 2)];
    private final float[] next = new float[raw.length];
    private final float[] afterNext = new float[raw.length];
    private final float[] window = new float[WINDOW * WINDOW];
    private final float[] padded = new float[PADDED * PADDED];
    private final GradientPatch template = new GradientPatch(SIDE);
    private final GradientPatch found = new GradientPatch(SIDE);
    private final @Nullable DefocusModel defocus;

    PatchMatcher(PyramidLevel first, PyramidLevel second, boolean defocused) {
        this.defocus = defocused ? new DefocusModel() : null;
        this.first = first;
        this.second = second;
    }

    /** Returns the match of the patch with this top left corner, or null if it cannot be found near the guess. */
    @Nullable
    Match match(int left, int top, Transform guess) {
        double half = (SIDE - 1) / 2.0;
        double x = left + half;
        double y = top + half;
        double u = guess.mapX(x, y);
        double v = guess.mapY(x, y);
        if (!(u >= half && v >= half && u <= second.width - 1 - half && v <= second.height - 1 - half)) {
            return null;
        }
        readSmoothed(first, left - 1, top - 1, PADDED, padded);
        load(template);
        double energy = dot(template.tone, template.tone);
        if (!(energy > 4 * ROUNDING * PIXELS)) {
            return null;
        }
        // Projecting the patch out of its gradients makes the step insensitive to a change of contrast.
        removePart(template.dx, template.tone, energy);
        removePart(template.dy, template.tone, energy);
        if (defocus != null) {
            readSmoothed(first, left - DefocusModel.REACH, top - DefocusModel.REACH, DefocusModel.SPAN, window);
            defocus.projectOut(window, template.tone, template.dx, template.dy);
        }
        double ownXx = dot(template.dx, template.dx);
        double ownXy = dot(template.dx, template.dy);
        double ownYy = dot(template.dy, template.dy);
        double damping = 0.01 * (ownXx + ownYy) + 1e-12;

        int windowX = (int) Math.round(u - (WINDOW - 1) / 2.0);
        int windowY = (int) Math.round(v - (WINDOW - 1) / 2.0);
        readSmoothed(second, windowX, windowY, WINDOW, window);
        float[] axes = {
            (float) (guess.mapX(x + 1, y) - u), (float) (guess.mapY(x + 1, y) - v),
            (float) (guess.mapX(x, y + 1) - u), (float) (guess.mapY(x, y + 1) - v)
        };
        double dx = 0;
        double dy = 0;
        for (int step = 0; step < MAX_STEPS && Math.max(Math.abs(dx), Math.abs(dy)) <= REACH; step++) {
            if (!resample((float) (u + dx - windowX), (float) (v + dy - windowY), axes)) {
                return null;
            }
            double foundEnergy = dot(found.tone, found.tone);
            if (!(foundEnergy > ROUNDING * PIXELS)) {
                return null;
            }
            double gain = Math.sqrt(energy / foundEnergy);
            // Products of the two patches' gradients, unlike squares of one's, are not inflated by noise.
            double xx = gain * dot(template.dx, found.dx);
            double xy = gain * (dot(template.dx, found.dy) + dot(template.dy, found.dx)) / 2;
            double yy = gain * dot(template.dy, found.dy);
            boolean near = xx + yy > 0.2 * (ownXx + ownYy) && (xx + damping / 2) * (yy + damping / 2) > xy * xy;
            double a = (near ? xx : ownXx) + damping;
            double b = near ? xy : ownXy;
            double c = (near ? yy : ownYy) + damping;
            double gradientX = gain * dot(template.dx, found.tone);
            double gradientY = gain * dot(template.dy, found.tone);
            double stepX = (b * gradientY - c * gradientX) / (a * c - b * b);
            double stepY = (b * gradientX - a * gradientY) / (a * c - b * b);
            double length = Math.sqrt(stepX * stepX + stepY * stepY);
            dx += (axes[0] * stepX + axes[2] * stepY) / Math.max(1, length);
            dy += (axes[1] * stepX + axes[3] * stepY) / Math.max(1, length);
            if (near && length < 0.05) {
                double correlation = gain * dot(template.tone, found.tone) / energy;
                if (correlation < MIN_CORRELATION) {
                    return null;
                }
                double noise = PIXELS_PER_SAMPLE * (2 * (1 - correlation) * energy / PIXELS + ROUNDING);

                return withPrecision(x, y, u + dx, v + dy, xx / noise, xy / noise, yy / noise, xx + yy);
            }
        }
        return null;
    }

    /** Returns a match whose inverse covariance allows for {@link #BEST_PRECISION} as well as for noise, or null if it is too imprecise. */
    private static @Nullable Match withPrecision(
            double x, double y, double u, double v, double xx, double xy, double yy, double sharpness) {
        double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        double best = (xx + yy) / 2 + spread;
        // Along a straight edge, some of the apparent precision comes from aliasing, so it is discounted.
        double worst = Math.max(0, best - 2 * spread - 0.03 * best);
        if (best < 2) {
            return null;
        }
        best /= 1 + best * BEST_PRECISION * BEST_PRECISION;
        worst /= 1 + worst * BEST_PRECISION * BEST_PRECISION;
        double scale = spread > 0 ? (best - worst) / (2 * spread) : 0;
        double mean = (best + worst) / 2;
        return new Match(x, y, u, v, mean + scale * (xx - yy) / 2, scale * xy, mean - scale * (xx - yy) / 2, sharpness);
    }

    /** Loads the patch of the window that has this centre and these axes, unless it reaches outside. */
    private boolean resample(float centreX, float centreY, float[] axes) {
        float half = (PADDED - 1) / 2f;
        float middle = (WINDOW - 1) / 2f;
        float reachX = Math.abs(centreX - middle) + half * (Math.abs(axes[0]) + Math.abs(axes[2]));
        float reachY = Math.abs(centreY - middle) + half * (Math.abs(axes[1]) + Math.abs(axes[3]));
        if (!(Math.max(reachX, reachY) < middle - 0.01f)) {
            return false;
        }
        for (int j = 0; j < PADDED; j++) {
            float x = centreX - half * axes[0] + (j - half) * axes[2];
            float y = centreY - half * axes[1] + (j - half) * axes[3];
            resampleRow(x, y, axes[0], axes[1], j * PADDED);
        }
        load(found);
        return true;
    }

    private void load(GradientPatch patch) {
        patch.load(padded, PADDED + 1, PADDED);
        GradientPatch.subtract(patch.sum / PIXELS, patch.tone);
    }

    private void resampleRow(float x, float y, float stepX, float stepY, int offset) {
        for (int i = offset; i < offset + PADDED; i++) {
            padded[i] = bilinear(window, WINDOW, x, y);
            x += stepX;
            y += stepY;
        }
    }

    static float bilinear(float[] pixels, int width, float x, float y) {
        int column = (int) x;
        int row = (int) y;
        int i = row * width + column;
        float across = x - column;
        float upper = pixels[i] + across * (pixels[i + 1] - pixels[i]);
        float lower = pixels[i + width] + across * (pixels[i + width + 1] - pixels[i + width]);
        return upper + (y - row) * (lower - upper);
    }

    /** Reads a square through a 3 x 3 binomial filter, repeating the level's border where it reaches outside. */
    private void readSmoothed(PyramidLevel level, int left, int top, int side, float[] out) {
        int span = side + 2;
        int x = Math.max(left - 1, 0);
        int y = Math.max(top - 1, 0);
        int columns = Math.min(left - 1 + span, level.width) - x;
        int rows = Math.min(top - 1 + span, level.height) - y;
        int before = x - (left - 1);
        int above = y - (top - 1);
        level.read(x, y, columns, rows, raw, above * span + before, span);
        for (int j = 0; j < span && columns + rows < 2 * span; j++) {
            int source = Math.min(Math.max(j, above), above + rows - 1) * span + before;
            Arrays.fill(raw, j * span, j * span + before, raw[source]);
            System.arraycopy(raw, source, raw, j * span + before, columns);
            Arrays.fill(raw, j * span + before + columns, (j + 1) * span, raw[source + columns - 1]);
        }
        // Each pass is one loop over the whole square. The values that wrap around the end of a row are not used.
        smooth(1, span * span - 2);
        smooth(span, side * span - 2);
        for (int j = 0; j < side; j++) {
            System.arraycopy(raw, j * span, out, j * side, side);
        }
    }

    private void smooth(int stride, int length) {
        System.arraycopy(raw, stride, next, 0, length);
        System.arraycopy(raw, 2 * stride, afterNext, 0, length);
        smooth(raw, next, afterNext, length);
    }

    private static void smooth(float[] first, float[] middle, float[] last, int length) {
        for (int i = 0; i < length; i++) {
            first[i] = 0.25f * (first[i] + last[i]) + 0.5f * middle[i];
        }
    }

    static double dot(float[] a, float[] b) {
        float even = 0;
        float odd = 0;
        for (int i = 0; i < PIXELS; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd;
    }

    static void removePart(float[] values, float[] along, double energy) {
        float share = (float) (dot(values, along) / energy);
        for (int i = 0; i < PIXELS; i++) {
            values[i] -= share * along[i];
        }
    }
}
