package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Arithmetic on rasters of one size, sample by sample. The result has the most channels of any input, and an input of
 * one channel serves them all. A formula is a loop over rows; keep it short and without branches, so that it vectorises.
 */
public final class Planes {
    private Planes() {}

    /** Applies a formula to each row. */
    public static Raster map(Raster a, Formula1 formula) {
        return Raster.compute(a.channels(), 0, List.of(a), rows -> {
            for (int c = 0; c < a.channels(); c++) {
                formula.apply(rows.in(a, c), rows.out(c));
            }
        });
    }

    /** Applies a formula to each row of two rasters. */
    public static Raster map(Raster a, Raster b, Formula2 formula) {
        int channels = channels(a, b);
        return Raster.compute(channels, 0, List.of(a, b), rows -> {
            for (int c = 0; c < channels; c++) {
                formula.apply(row(rows, a, c), row(rows, b, c), rows.out(c));
            }
        });
    }

    /** Applies a formula to each row of three rasters. */
    public static Raster map(Raster a, Raster b, Raster c, Formula3 formula) {
        int channels = channels(a, b, c);
        return Raster.compute(channels, 0, List.of(a, b, c), rows -> {
            for (int i = 0; i < channels; i++) {
                formula.apply(row(rows, a, i), row(rows, b, i), row(rows, c, i), rows.out(i));
            }
        });
    }

    /** Returns {@code a + b}. */
    public static Raster plus(Raster a, Raster b) {
        return map(a, b, RowMath::add);
    }

    /** Returns {@code a - b}. */
    public static Raster minus(Raster a, Raster b) {
        return map(a, b, RowMath::subtract);
    }

    /** Returns {@code a * b}. */
    public static Raster times(Raster a, Raster b) {
        return map(a, b, RowMath::multiply);
    }

    /** Returns the product of each raster with the one at its place in the other list. */
    public static List<Raster> times(List<Raster> a, List<Raster> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> times(a.get(i), b.get(i)))
                .toList();
    }

    /** Returns {@code a / b}. */
    public static Raster over(Raster a, Raster b) {
        return map(a, b, RowMath::divide);
    }

    /** Returns {@code a * gain + offset}. */
    public static Raster linear(Raster a, float gain, float offset) {
        return map(a, (in, out) -> RowMath.linear(in, gain, offset, out));
    }

    /** Limits each sample to a range. */
    public static Raster clamp(Raster a, float low, float high) {
        return map(a, (in, out) -> RowMath.clamp(in, low, high, out));
    }

    /** Limits each sample to a range of its own. Where the bounds cross, the upper one holds. */
    public static Raster clamp(Raster a, Raster low, Raster high) {
        return map(a, low, high, (in, least, most, out) -> {
            RowMath.max(in, least, out);
            RowMath.min(out, most, out);
        });
    }

    /** Folds one or more rasters together, left to right, as in {@code fold(frames, RowMath::max)}. */
    public static Raster fold(List<Raster> rasters, Formula2 formula) {
        return rasters.stream().reduce((a, b) -> map(a, b, formula)).orElseThrow();
    }

    /** Folds a grey or RGB picture's channels into one, as in {@code foldChannels(picture, RowMath::max)} for the brightest. Grey counts as three equal channels. */
    public static Raster foldChannels(Raster picture, Formula2 formula) {
        int last = picture.channels() - 1;
        return Raster.compute(1, 0, List.of(picture), rows -> {
            formula.apply(rows.in(picture, 0), rows.in(picture, last / 2), rows.out(0));
            formula.apply(rows.out(0), rows.in(picture, last), rows.out(0));
        });
    }

    /** Returns {@code a * gain + offset}, limited to the range from 0 to 1. */
    public static Raster linearClipped(Raster a, float gain, float offset) {
        return map(a, (in, out) -> {
            RowMath.linear(in, gain, offset, out);
            RowMath.clamp(out, 0, 1, out);
        });
    }

    /** Returns a plane of one value. */
    public static Raster constant(int width, int height, float value) {
        return Raster.compute(width, height, 1, List.of(), rows -> Arrays.fill(rows.out(0), value));
    }

    static float[] row(Rows rows, Raster raster, int channel) {
        return rows.in(raster, raster.channels() == 1 ? 0 : channel);
    }

    private static int channels(Raster... inputs) {
        int most = 1;
        for (Raster input : inputs) {
            if (input.channels() > 1 && most > 1 && input.channels() != most) {
                throw new IllegalArgumentException("inputs differ in their channels: " + Arrays.toString(inputs));
            }
            most = Math.max(most, input.channels());
        }
        return most;
    }

    /** Fills a row from one other. */
    @FunctionalInterface
    public interface Formula1 {
        /** Writes all of {@code out}. */
        void apply(float[] a, float[] out);
    }

    /** Fills a row from two others. */
    @FunctionalInterface
    public interface Formula2 {
        /** Writes all of {@code out}. */
        void apply(float[] a, float[] b, float[] out);
    }

    /** Fills a row from three others. */
    @FunctionalInterface
    public interface Formula3 {
        /** Writes all of {@code out}. */
        void apply(float[] a, float[] b, float[] c, float[] out);
    }
}
