package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Merges frames into radiance by a weighted mean. A sample's weight is the inverse of its variance from shot noise, read noise and
 * rounding, and fades out towards black and clipping. An instance holds one frame's lookup table of weights and radiances.
 */
public final class WeightedMerge {
    /** The variance of light x, with white at 1, is about SHOT * x + READ at a camera's lowest ISO. Only the ratios count. */
    private static final double SHOT = 1e-4;

    private static final double READ = 2e-7;

    /** JPEG and a camera's own processing spread clipping this far. */
    private static final double FADES_FROM = 0.9;

    private static final double CLIPPED = 0.985;
    private static final double BLACK = 0.04;

    /** A tiny weight for where all others are 0, so that clipped areas come from the darkest frame and black ones from the brightest. */
    private static final double FALLBACK_WEIGHT = 1e-12;

    private final Image frame;

    /** For each sample value, its weight and then that times its radiance. */
    private final float[] table;

    /** Exposures are factors: this frame's, and the bracket's least and greatest. */
    private WeightedMerge(Image frame, DoubleUnaryOperator curve, double exposure, double least, double greatest) {
        this.frame = frame;
        int white = frame.sampleType() == SampleType.UINT8 ? 255 : 65535;
        table = new float[2 * (white + 1)];
        double full = curve.applyAsDouble(1);
        double before = 0;
        for (int code = 0; code <= white; code++) {
            double sample = (double) code / white;
            double light = Math.max(0, curve.applyAsDouble(sample));
            // An 8-bit file is uncertain by about a level.
            double variance = SHOT * light / full + READ + Math.pow((light - before) / full, 2) / 2;
            double fade = smoothStep(sample, 0, BLACK) * (1 - smoothStep(sample, FADES_FROM, CLIPPED));
            double fallback = Math.pow(sample < 0.5 ? exposure / greatest : least / exposure, 4);
            double weight = fade * READ / variance * Math.pow(exposure / least, 2)
                    + FALLBACK_WEIGHT * Math.max(fallback, 1e-12);
            table[2 * code] = (float) weight;
            table[2 * code + 1] = (float) (weight * light / exposure);
            before = light;
        }
    }

    /** Returns the weighted mean of the frames' radiance. */
    public static Raster radiance(List<Image> frames, DoubleUnaryOperator curve, double[] stops) {
        DoubleSummaryStatistics range = Arrays.stream(stops).summaryStatistics();
        List<WeightedMerge> all = IntStream.range(0, frames.size())
                .mapToObj(i -> new WeightedMerge(
                        frames.get(i),
                        curve,
                        Math.pow(2, stops[i]),
                        Math.pow(2, range.getMin()),
                        Math.pow(2, range.getMax())))
                .toList();
        int width = frames.get(0).width();
        int channels = frames.stream().mapToInt(Image::channels).max().orElseThrow();
        return Raster.compute(width, frames.get(0).height(), channels, List.of(), rows -> {
            for (int c = 0; c < channels; c++) {
                Arrays.fill(rows.out(c), 0);
                Arrays.fill(rows.scratch(c, width), 0, width, Float.MIN_NORMAL);
            }
            for (WeightedMerge frame : all) {
                frame.addTo(rows, channels);
            }
            for (int c = 0; c < channels; c++) {
                RowMath.divide(rows.out(c), rows.scratch(c, width), rows.out(c));
            }
        });
    }

    private static double smoothStep(double value, double from, double to) {
        double t = Math.min(Math.max((value - from) / (to - from), 0), 1);
        return t * t * (3 - 2 * t);
    }

    private void addTo(Rows rows, int channels) {
        int width = frame.width();
        Image mask = frame.mask().orElse(null);
        float[] opacity = rows.workspace(float[].class, () -> new float[width]);
        if (mask == null) {
            Arrays.fill(opacity, 1);
        } else {
            mask.readRow(0, rows.y(), opacity);
        }
        for (int c = 0; c < channels; c++) {
            int own = Math.min(c, frame.channels() - 1);
            if (frame.sampleType() == SampleType.UINT8) {
                byte[] codes = rows.workspace(byte[].class, () -> new byte[width]);
                frame.readRow(own, rows.y(), codes);
                add(codes, table, opacity, rows.scratch(c, width), rows.out(c));
            } else {
                short[] codes = rows.workspace(short[].class, () -> new short[width]);
                frame.readRow(own, rows.y(), codes);
                add(codes, table, opacity, rows.scratch(c, width), rows.out(c));
            }
        }
    }

    private static void add(byte[] codes, float[] table, float[] opacity, float[] weights, float[] sums) {
        for (int x = 0; x < codes.length; x++) {
            int at = 2 * (codes[x] & 0xFF);
            weights[x] += opacity[x] * table[at];
            sums[x] += opacity[x] * table[at + 1];
        }
    }

    private static void add(short[] codes, float[] table, float[] opacity, float[] weights, float[] sums) {
        for (int x = 0; x < codes.length; x++) {
            int at = 2 * (codes[x] & 0xFFFF);
            weights[x] += opacity[x] * table[at];
            sums[x] += opacity[x] * table[at + 1];
        }
    }
}
