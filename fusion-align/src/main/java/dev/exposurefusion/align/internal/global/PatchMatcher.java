package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.align.internal.Level;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Locates small patches of one level in another, to a fraction of a pixel, by Lucas and Kanade's method. A patch's
 * brightness and contrast are free, which absorbs what histogram matching leaves. One thread's.
 */
final class PatchMatcher {
    /** The side of a patch, in pixels of its level. */
    static final int SIDE = 16;

    /** No match is trusted beyond this many pixels: lenses, blur and demosaicing move edges by about as much. */
    static final double FINEST = 0.1;

    /** How far a patch may be from where it was expected. */
    private static final int REACH = 3;

    /** A patch and the ring of pixels that its gradients need. */
    private static final int RINGED = SIDE + 2;

    /** The side of the area searched: a ringed patch, its reach, and room for it to be turned. */
    private static final int WINDOW = RINGED + 2 * REACH + 4;

    private static final int PIXELS = SIDE * SIDE;
    private static final int MOST_STEPS = 8;
    private static final double LEAST_CORRELATION = 0.6;

    /** The variance that rounding to 8 bits leaves after smoothing. Fainter patches hold nothing. */
    private static final double ROUNDING = 0.15 * 0.15 / (255 * 255);

    /** After smoothing, about this many neighbouring pixels share their noise. */
    private static final double PIXELS_PER_SAMPLE = 8;

    private final Level first;
    private final Level second;
    private final float[] raw = new float[(WINDOW + 2) * (WINDOW + 2)];
    private final float[] next = new float[raw.length];
    private final float[] afterNext = new float[raw.length];
    private final float[] window = new float[WINDOW * WINDOW];
    private final float[] ringed = new float[RINGED * RINGED];
    private final Patch template = new Patch();
    private final Patch found = new Patch();
    private final @Nullable Refocusing refocusing;

    PatchMatcher(Level first, Level second, boolean refocused) {
        this.refocusing = refocused ? new Refocusing() : null;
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
        if (!(u >= half && v >= half && u <= second.width() - 1 - half && v <= second.height() - 1 - half)) {
            return null;
        }
        readSmoothed(first, left - 1, top - 1, RINGED, ringed);
        template.load(ringed);
        double energy = dot(template.tone, template.tone);
        if (!(energy > 4 * ROUNDING * PIXELS)) {
            return null;
        }
        // Without their part along the patch itself, the gradients are blind to a change of contrast.
        removePart(template.dx, template.tone, energy);
        removePart(template.dy, template.tone, energy);
        if (refocusing != null) {
            readSmoothed(first, left - Refocusing.REACH, top - Refocusing.REACH, Refocusing.SPAN, window);
            refocusing.blind(window, template.tone, template.dx, template.dy);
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
        for (int step = 0; step < MOST_STEPS && Math.max(Math.abs(dx), Math.abs(dy)) <= REACH; step++) {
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
            double pullX = gain * dot(template.dx, found.tone);
            double pullY = gain * dot(template.dy, found.tone);
            double stepX = (b * pullY - c * pullX) / (a * c - b * b);
            double stepY = (b * pullX - a * pullY) / (a * c - b * b);
            double length = Math.sqrt(stepX * stepX + stepY * stepY);
            dx += (axes[0] * stepX + axes[2] * stepY) / Math.max(1, length);
            dy += (axes[1] * stepX + axes[3] * stepY) / Math.max(1, length);
            if (near && length < 0.05) {
                double correlation = gain * dot(template.tone, found.tone) / energy;
                if (correlation < LEAST_CORRELATION) {
                    return null;
                }
                double noise = PIXELS_PER_SAMPLE * (2 * (1 - correlation) * energy / PIXELS + ROUNDING);

                return weighed(x, y, u + dx, v + dy, xx / noise, xy / noise, yy / noise, xx + yy);
            }
        }
        return null;
    }

    /** Turns the inverse covariance that noise alone gives into one that allows for {@link #FINEST} as well. */
    private static @Nullable Match weighed(
            double x, double y, double u, double v, double xx, double xy, double yy, double sharpness) {
        double spread = Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        double best = (xx + yy) / 2 + spread;
        // Some of what is left along a straight edge is its steps between pixels, which match anywhere.
        double worst = Math.max(0, best - 2 * spread - 0.03 * best);
        if (best < 2) {
            return null;
        }
        best /= 1 + best * FINEST * FINEST;
        worst /= 1 + worst * FINEST * FINEST;
        double scale = spread > 0 ? (best - worst) / (2 * spread) : 0;
        double mean = (best + worst) / 2;
        return new Match(x, y, u, v, mean + scale * (xx - yy) / 2, scale * xy, mean - scale * (xx - yy) / 2, sharpness);
    }

    /** Loads the patch of the window that has this centre and these axes, unless it reaches outside. */
    private boolean resample(float centreX, float centreY, float[] axes) {
        float half = (RINGED - 1) / 2f;
        float middle = (WINDOW - 1) / 2f;
        float reachX = Math.abs(centreX - middle) + half * (Math.abs(axes[0]) + Math.abs(axes[2]));
        float reachY = Math.abs(centreY - middle) + half * (Math.abs(axes[1]) + Math.abs(axes[3]));
        if (!(Math.max(reachX, reachY) < middle - 0.01f)) {
            return false;
        }
        for (int j = 0; j < RINGED; j++) {
            float x = centreX - half * axes[0] + (j - half) * axes[2];
            float y = centreY - half * axes[1] + (j - half) * axes[3];
            resampleRow(x, y, axes[0], axes[1], j * RINGED);
        }
        found.load(ringed);
        return true;
    }

    private void resampleRow(float x, float y, float stepX, float stepY, int offset) {
        for (int i = offset; i < offset + RINGED; i++) {
            ringed[i] = bilinear(window, WINDOW, x, y);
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
    private void readSmoothed(Level level, int left, int top, int side, float[] out) {
        int span = side + 2;
        int x = Math.max(left - 1, 0);
        int y = Math.max(top - 1, 0);
        int columns = Math.min(left - 1 + span, level.width()) - x;
        int rows = Math.min(top - 1 + span, level.height()) - y;
        int before = x - (left - 1);
        int above = y - (top - 1);
        level.read(x, y, columns, rows, raw, above * span + before, span);
        for (int j = 0; j < span && columns + rows < 2 * span; j++) {
            int source = Math.min(Math.max(j, above), above + rows - 1) * span + before;
            Arrays.fill(raw, j * span, j * span + before, raw[source]);
            System.arraycopy(raw, source, raw, j * span + before, columns);
            Arrays.fill(raw, j * span + before + columns, (j + 1) * span, raw[source + columns - 1]);
        }
        // Each is one loop over the whole square; what it gives beyond the end of a row is not used.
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

    /** A patch's tones and gradients, each without its mean. */
    private static final class Patch {
        final float[] tone = new float[PIXELS];
        final float[] dx = new float[PIXELS];
        final float[] dy = new float[PIXELS];

        void load(float[] ringed) {
            float sumTone = 0;
            float sumDx = 0;
            float sumDy = 0;
            for (int i = 0; i < PIXELS; i++) {
                int at = (i / SIDE + 1) * RINGED + i % SIDE + 1;
                tone[i] = ringed[at];
                dx[i] = 0.5f * (ringed[at + 1] - ringed[at - 1]);
                dy[i] = 0.5f * (ringed[at + RINGED] - ringed[at - RINGED]);
                sumTone += tone[i];
                sumDx += dx[i];
                sumDy += dy[i];
            }
            for (int i = 0; i < PIXELS; i++) {
                tone[i] -= sumTone / PIXELS;
                dx[i] -= sumDx / PIXELS;
                dy[i] -= sumDy / PIXELS;
            }
        }
    }
}
