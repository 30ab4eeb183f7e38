package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Filters;
import java.util.Arrays;
import java.util.List;

/**
 * Retinal-like subsampling contrast (RSC): a difference of Gaussians over their sum. In CIELAB each channel has its own
 * weight; in any other space that of lightness serves for all.
 */
public final class RetinalContrast extends NamedPart implements WeightMetric {
    /** Gaussians of radius 1 and 2 from the centre outwards, without the taps under 0.0001. */
    private static final float[] CENTRE = taps(1, 2, 1);

    private static final float[] SURROUND = taps(2, 5, Math.sqrt(0.85));

    /** Below this, a ratio of responses is noise. */
    private static final float DARKEST = 0.05f;

    public RetinalContrast() {
        super("rsc", "Favours contrast as the retina sees it; in CIELAB, channel by channel.");
    }

    @Override
    public Needs needs() {
        // Three channels across the surround, and two more of weights than the blender allows for.
        return Needs.STANDARD.withWorkingBytes(
                job -> job.rows(2 * SURROUND.length - 1, 3.0 * job.frames()) + job.rows(30, 2.0 * job.frames()));
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster lab = frame.space().equals(Lab.SPACE) ? frame.samples() : Lab.lightness(frame.picture());
        return Raster.compute(lab.channels(), SURROUND.length - 1, List.of(lab), rows -> {
            SeparableBlur blur = rows.workspace(SeparableBlur.class, () -> new SeparableBlur(lab.width()));
            for (int c = 0; c < lab.channels(); c++) {
                blur.apply(rows, lab, c, CENTRE, rows.out(c));
                blur.apply(rows, lab, c, SURROUND, blur.surround);
                contrast(blur.surround, rows.out(c));
                zeroTheDark(rows.in(lab, c), rows.out(c));
            }
        });
    }

    private static void contrast(float[] surround, float[] centre) {
        for (int x = 0; x < centre.length; x++) {
            centre[x] = Math.abs(centre[x] - surround[x]) / (Math.abs(centre[x] + surround[x]) + 1e-12f);
        }
    }

    private static void zeroTheDark(float[] samples, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float above = samples[x] - DARKEST;
            out[x] *= (above + Math.abs(above)) / (2 * Math.abs(above) + 1e-20f);
        }
    }

    private static float[] taps(double radius, int reach, double gain) {
        double[] bell = new double[reach + 1];
        Arrays.setAll(bell, i -> Math.exp(-i * i / (radius * radius)));
        double sum = 2 * Arrays.stream(bell).sum() - 1;
        float[] taps = new float[bell.length];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (gain * bell[i] / sum);
        }
        return taps;
    }

    /** A separable blur of 5 or 11 taps, with five or six taps to a loop. */
    private static final class SeparableBlur {
        private static final int MIDDLE = 5;

        final float[] surround;
        private final float[][] above = new float[2 * MIDDLE + 1][];
        private final float[][] beside;

        SeparableBlur(int width) {
            surround = new float[width];
            beside = new float[2 * MIDDLE + 1][width];
        }

        void apply(Rows rows, Raster lab, int channel, float[] taps, float[] out) {
            int reach = taps.length - 1;
            for (int i = -reach; i <= reach; i++) {
                above[MIDDLE + i] = rows.in(lab, channel, rows.y() + i);
            }
            sum(above, taps, beside[MIDDLE]);
            for (int i = 1; i <= reach; i++) {
                Filters.shift(beside[MIDDLE], -i, beside[MIDDLE - i]);
                Filters.shift(beside[MIDDLE], i, beside[MIDDLE + i]);
            }
            sum(beside, taps, out);
        }

        private static void sum(float[][] in, float[] taps, float[] out) {
            inner(in[3], in[4], in[5], in[6], in[7], taps, out);
            if (taps.length > 3) {
                addOuter(in[0], in[1], in[2], in[8], in[9], in[10], taps, out);
            }
        }

        private static void inner(float[] a, float[] b, float[] c, float[] d, float[] e, float[] taps, float[] out) {
            float t0 = taps[0];
            float t1 = taps[1];
            float t2 = taps[2];
            for (int x = 0; x < out.length; x++) {
                out[x] = t0 * c[x] + t1 * (b[x] + d[x]) + t2 * (a[x] + e[x]);
            }
        }

        private static void addOuter(
                float[] a, float[] b, float[] c, float[] d, float[] e, float[] f, float[] taps, float[] out) {
            float t3 = taps[3];
            float t4 = taps[4];
            float t5 = taps[5];
            for (int x = 0; x < out.length; x++) {
                out[x] += t3 * (c[x] + d[x]) + t4 * (b[x] + e[x]) + t5 * (a[x] + f[x]);
            }
        }
    }
}
