package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Filters on rasters. Beyond its edges a picture is its own mirror image, with the edge sample repeated. */
public final class Filters {
    private Filters() {}

    /** Returns the index, from 0 to {@code length - 1}, that stands for one outside that range. */
    public static int mirror(int index, int length) {
        int folded = index < 0 ? ~index : index;
        folded = folded < 2 * length ? folded : folded % (2 * length);
        return folded < length ? folded : 2 * length - 1 - folded;
    }

    /** Sets {@code out[x] = row[x + offset]} for the length of {@code row}, so that a loop over both can vectorise. */
    public static void shift(float[] row, int offset, float[] out) {
        int width = row.length;
        int from = Math.min(width, Math.max(0, -offset));
        int to = Math.max(from, Math.min(width, width - offset));
        if (from < to) {
            System.arraycopy(row, from + offset, out, from, to - from);
        }
        for (int x = 0; x < from; x++) {
            out[x] = row[mirror(x + offset, width)];
        }
        for (int x = to; x < width; x++) {
            out[x] = row[mirror(x + offset, width)];
        }
    }

    /** Blurs with a Gaussian that is cut off at three times {@code sigma}, rounded up. */
    public static Raster gaussian(Raster raster, double sigma) {
        if (!(sigma > 0)) {
            throw new IllegalArgumentException("sigma must be above 0, not " + sigma);
        }
        double[] taps = new double[(int) Math.ceil(3 * sigma) + 1];
        Arrays.setAll(taps, i -> Math.exp(-i * i / (2 * sigma * sigma)));
        return blur(raster, taps);
    }

    /** Blurs down and across with a symmetric kernel, given from its centre outwards and scaled here to sum to 1. */
    public static Raster blur(Raster raster, double... tapsFromCentre) {
        double total = 2 * Arrays.stream(tapsFromCentre).sum() - tapsFromCentre[0];
        float[] taps = new float[tapsFromCentre.length];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (tapsFromCentre[i] / total);
        }
        int width = raster.width();
        return Raster.compute(raster.channels(), taps.length - 1, List.of(raster), rows -> {
            float[] column = rows.workspace(float[].class, () -> new float[width]);
            float[] left = rows.scratch(0, width);
            float[] right = rows.scratch(1, width);
            for (int c = 0; c < raster.channels(); c++) {
                float[] sum = rows.in(raster, c);
                for (int i = 1; i < taps.length; i++) {
                    float[] above = rows.in(raster, c, rows.y() - i);
                    addPair(sum, i == 1 ? taps[0] : 1, above, rows.in(raster, c, rows.y() + i), taps[i], column);
                    sum = column;
                }
                float[] out = rows.out(c);
                for (int i = 1; i < taps.length; i++) {
                    shift(column, -i, left);
                    shift(column, i, right);
                    addPair(sum, i == 1 ? taps[0] : 1, left, right, taps[i], out);
                    sum = out;
                }
                if (taps.length == 1) {
                    System.arraycopy(sum, 0, out, 0, width);
                }
            }
        });
    }

    /** Returns the mean of the square that reaches {@code radius} pixels each way, or of the part of it that lies inside the picture. */
    public static Raster box(Raster raster, int radius) {
        int width = raster.width();
        return Raster.compute(raster.channels(), radius, List.of(raster), rows -> {
            int top = Math.max(rows.y() - radius, 0);
            int bottom = Math.min(rows.y() + radius, raster.height() - 1);
            float[] column = rows.workspace(float[].class, () -> new float[width]);
            for (int c = 0; c < raster.channels(); c++) {
                Arrays.fill(column, 0);
                for (int y = top; y <= bottom; y++) {
                    RowMath.add(column, rows.in(raster, c, y), column);
                }
                meanAcross(column, radius, bottom - top + 1, rows.out(c));
            }
        });
    }

    /**
     * Smooths a raster but keeps the edges of a grey guide: the guided filter of He, Sun and Tang (2010). In windows of this radius,
     * what has a variance well under {@code epsilon} in the guide is smoothed away.
     */
    public static Raster guided(Raster raster, Raster guide, int radius, double epsilon) {
        if (guide.channels() != 1 || !(epsilon > 0)) {
            throw new IllegalArgumentException(
                    "the guide must be grey and epsilon above 0, not " + guide + " and " + epsilon);
        }
        Raster guideMean = box(guide, radius);
        Raster mean = box(raster, radius);
        Raster variance = Planes.minus(box(Planes.times(guide, guide), radius), Planes.times(guideMean, guideMean));
        Raster covariance = Planes.minus(box(Planes.times(raster, guide), radius), Planes.times(mean, guideMean));
        Raster slope =
                Planes.over(covariance, Planes.linear(Planes.clamp(variance, 0, Float.MAX_VALUE), 1, (float) epsilon));
        Raster intercept = Planes.minus(mean, Planes.times(slope, guideMean));
        return Planes.plus(Planes.times(box(slope, radius), guide), box(intercept, radius));
    }

    /** Divides each raster by the sum of them all, which must be above 0 everywhere. They have the same channels. */
    public static List<Raster> normalise(List<Raster> weights) {
        List<Raster> terms = List.copyOf(weights);
        int channels = terms.get(0).channels();
        Raster total = Raster.compute(channels, 0, terms, rows -> {
            for (int c = 0; c < channels; c++) {
                float[] sum = rows.out(c);
                System.arraycopy(rows.in(terms.get(0), c), 0, sum, 0, sum.length);
                for (int i = 1; i < terms.size(); i++) {
                    RowMath.add(sum, rows.in(terms.get(i), c), sum);
                }
            }
        });
        return terms.stream().map(term -> Planes.over(term, total)).toList();
    }

    /** Divides each side by a whole factor, rounding up. Each sample is the mean of the block that it stands for. */
    public static Raster shrink(Raster raster, int factor) {
        if (factor < 1) {
            throw new IllegalArgumentException("a factor must be 1 or more, not " + factor);
        }
        IntUnaryOperator last = y -> Math.min(raster.height(), (y + 1) * factor) - 1;
        List<Raster.Input> block = List.of(new Raster.Input(raster, y -> y * factor, last));
        int width = (raster.width() - 1) / factor + 1;
        return Raster.compute(width, (raster.height() - 1) / factor + 1, raster.channels(), block, rows -> {
            float[] sums = rows.workspace(float[].class, () -> new float[raster.width()]);
            int top = rows.y() * factor;
            int count = last.applyAsInt(rows.y()) + 1 - top;
            for (int c = 0; c < raster.channels(); c++) {
                System.arraycopy(rows.in(raster, c, top), 0, sums, 0, sums.length);
                for (int y = top + 1; y < top + count; y++) {
                    RowMath.add(sums, rows.in(raster, c, y), sums);
                }
                RowMath.blockMeans(sums, factor, count, rows.out(c));
            }
        });
    }

    /** Returns {@code count} rows of a raster, and computes no others. {@code source} gives the number of each, and must not fall. */
    public static Raster pickRows(Raster raster, int count, IntUnaryOperator source) {
        return Raster.compute(
                raster.width(), count, raster.channels(), List.of(new Raster.Input(raster, source, source)), rows -> {
                    for (int c = 0; c < raster.channels(); c++) {
                        System.arraycopy(
                                rows.in(raster, c, source.applyAsInt(rows.y())), 0, rows.out(c), 0, raster.width());
                    }
                });
    }

    private static void addPair(float[] sum, float own, float[] a, float[] b, float tap, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = own * sum[x] + tap * (a[x] + b[x]);
        }
    }

    private static void meanAcross(float[] column, int radius, int rows, float[] out) {
        double sum = 0;
        int from = 0;
        int to = 0;
        for (int x = 0; x < out.length; x++) {
            for (; to < Math.min(x + radius + 1, out.length); to++) {
                sum += column[to];
            }
            if (x > radius) {
                sum -= column[from++];
            }
            out[x] = (float) sum / (rows * (to - from));
        }
    }
}
