package dev.exposurefusion.detail.internal;

import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The gradients that the detail layer should have (Equations 5 to 13). Channels are across, then down. */
final class DetailField {
    /** Keeps 0 / 0 at 0. */
    private static final float TINY = 1e-25f;

    /** A step in log luma that is smaller than this is the blend's rounding noise, and has no direction. */
    private static final float NOISE = 1e-9f;

    private DetailField() {}

    static Raster of(List<Frame> frames, Raster fusedLuma, Solver solver) {
        List<Raster> trust = frames.stream().map(DetailField::trust).toList();
        Raster greatest = Raster.compute(2, 0, trust, rows -> {
            for (int c = 0; c < 2; c++) {
                Arrays.fill(rows.out(c), TINY);
                for (Raster frame : trust) {
                    RowMath.max(rows.out(c), rows.in(frame, c), rows.out(c));
                }
            }
        });
        List<Raster> gradients = IntStream.range(0, frames.size())
                .mapToObj(i -> weighted(logGradient(frames.get(i).luma()), trust.get(i), greatest))
                .toList();
        return along(logGradient(fusedLuma), solver.singularValues(gradients));
    }

    /** Equation 5 and forward differences, which are 0 in the last row and column. */
    private static Raster logGradient(Raster luma) {
        Raster log = Planes.map(luma, (in, out) -> {
            RowMath.clamp(in, 0, 1, out);
            RowMath.linear(out, 255, 1, out);
            RowMath.log(out, out);
        });
        return Raster.compute(2, 1, List.of(log), rows -> {
            Filters.shift(rows.in(log, 0), 1, rows.out(0));
            RowMath.subtract(rows.out(0), rows.in(log, 0), rows.out(0));
            RowMath.subtract(rows.in(log, 0, rows.y() + 1), rows.in(log, 0), rows.out(1));
        });
    }

    /** The numerators of Equations 6 and 7: a gradient counts if both its pixels are well exposed, and not masked. */
    private static Raster trust(Frame frame) {
        Raster luma = frame.luma();
        Raster mask = frame.mask().orElse(null);
        Raster hat = Raster.compute(1, 0, mask == null ? List.of(luma) : List.of(luma, mask), rows -> {
            RowMath.clamp(rows.in(luma, 0), 0, 1, rows.out(0));
            hat(rows.out(0));
            if (mask != null) {
                RowMath.multiply(rows.out(0), rows.in(mask, 0), rows.out(0));
            }
        });
        return Raster.compute(2, 1, List.of(hat), rows -> {
            Filters.shift(rows.in(hat, 0), 1, rows.out(0));
            RowMath.multiply(rows.out(0), rows.in(hat, 0), rows.out(0));
            RowMath.multiply(rows.in(hat, 0, rows.y() + 1), rows.in(hat, 0), rows.out(1));
        });
    }

    /** Equation 8. */
    private static void hat(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = 129 - Math.abs(255 * row[x] - 128);
        }
    }

    /** A row of Equation 9. */
    private static Raster weighted(Raster gradient, Raster trust, Raster greatest) {
        return Planes.times(Planes.over(trust, greatest), gradient);
    }

    /** Equations 11 to 13, with each singular vector turned along the fused picture's gradient. */
    private static Raster along(Raster gradient, Raster singular) {
        return Raster.compute(2, 0, List.of(gradient, singular), rows -> {
            float[][] work = rows.workspace(float[][].class, () -> new float[3][gradient.width()]);
            float[] gx = rows.in(gradient, 0);
            float[] gy = rows.in(gradient, 1);
            float[] vx = rows.in(singular, 2);
            float[] vy = rows.in(singular, 3);
            float[] first = work[0];
            float[] second = work[1];
            float[] part = work[2];
            // The second singular vector is (-vy, vx).
            combine(vx, gx, 1, vy, gy, first);
            combine(vx, gy, -1, vy, gx, second);
            gamma(gx, gy, 1, part);
            turn(part, rows.in(singular, 0), first);
            gamma(gx, gy, -1, part);
            turn(part, rows.in(singular, 1), second);
            combine(first, vx, -1, second, vy, rows.out(0));
            combine(first, vy, 1, second, vx, rows.out(1));
            inverseLength(gx, gy, part);
            signAs(gx, part, rows.out(0));
            signAs(gy, part, rows.out(1));
        });
    }

    private static void combine(float[] a, float[] b, float sign, float[] c, float[] d, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = a[x] * b[x] + sign * c[x] * d[x];
        }
    }

    /** The larger magnitude of the two for a sign of 1, and the smaller for -1. */
    private static void gamma(float[] gx, float[] gy, float sign, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float a = Math.abs(gx[x]);
            float b = Math.abs(gy[x]);
            out[x] = 0.5f * (a + b + sign * Math.abs(a - b));
        }
    }

    /** Replaces a projection by its sign, with 0 as positive, times gamma and the singular value. */
    private static void turn(float[] gamma, float[] singularValue, float[] projection) {
        for (int x = 0; x < projection.length; x++) {
            float nudged = projection[x] + TINY;
            projection[x] = gamma[x] * singularValue[x] * (nudged / (Math.abs(nudged) + Float.MIN_NORMAL));
        }
    }

    private static void inverseLength(float[] gx, float[] gy, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = 1 / (float) Math.sqrt(gx[x] * gx[x] + gy[x] * gy[x] + NOISE * NOISE);
        }
    }

    private static void signAs(float[] gradient, float[] scale, float[] field) {
        for (int x = 0; x < field.length; x++) {
            field[x] = Math.abs(field[x]) * scale[x] * (gradient[x] / (Math.abs(gradient[x]) + TINY));
        }
    }
}
