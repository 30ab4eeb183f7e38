package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.RowMath;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Operations on rasters of one channel. A formula is a loop over rows, small enough to vectorise. */
final class Planes {
    private Planes() {}

    static Raster map(Raster a, Formula1 formula) {
        return Raster.compute(1, 0, List.of(a), rows -> formula.apply(rows.in(a, 0), rows.out(0)));
    }

    static Raster map(Raster a, Raster b, Formula2 formula) {
        return Raster.compute(1, 0, List.of(a, b), rows -> formula.apply(rows.in(a, 0), rows.in(b, 0), rows.out(0)));
    }

    static Raster map(Raster a, Raster b, Raster c, Formula3 formula) {
        return Raster.compute(
                1,
                0,
                List.of(a, b, c),
                rows -> formula.apply(rows.in(a, 0), rows.in(b, 0), rows.in(c, 0), rows.out(0)));
    }

    static Raster times(Raster a, Raster b) {
        return map(a, b, RowMath::multiply);
    }

    static List<Raster> times(List<Raster> a, List<Raster> b) {
        return IntStream.range(0, a.size())
                .mapToObj(i -> times(a.get(i), b.get(i)))
                .toList();
    }

    /** Divides each plane by the greatest of them at each pixel, which must be above 0. */
    static List<Raster> overGreatest(List<Raster> planes) {
        Raster greatest = fold(planes, RowMath::max);
        return planes.stream()
                .map(plane -> map(plane, greatest, RowMath::divide))
                .toList();
    }

    static Raster plus(Raster a, Raster b) {
        return map(a, b, RowMath::add);
    }

    static Raster minus(Raster a, Raster b) {
        return map(a, b, RowMath::subtract);
    }

    static Raster scaled(Raster a, float gain) {
        return map(a, (in, out) -> RowMath.linear(in, gain, 0, out));
    }

    static Raster clamp(Raster a, Raster low, Raster high) {
        return map(a, low, high, (in, least, most, out) -> {
            RowMath.max(in, least, out);
            RowMath.min(out, most, out);
        });
    }

    /** Folds planes together, left to right. */
    static Raster fold(List<Raster> planes, Formula2 formula) {
        return planes.stream().reduce((a, b) -> map(a, b, formula)).orElseThrow();
    }

    /** Returns the greatest sample in the square around each. */
    static Raster peak(Raster plane, int radius) {
        return Raster.compute(1, radius, List.of(plane), rows -> {
            float[] column = rows.workspace(float[].class, () -> new float[plane.width()]);
            float[] shifted = rows.scratch(0, column.length);
            float[] out = rows.out(0);
            Arrays.fill(column, Float.NEGATIVE_INFINITY);
            Arrays.fill(out, Float.NEGATIVE_INFINITY);
            for (int i = -radius; i <= radius; i++) {
                RowMath.max(column, rows.in(plane, 0, rows.y() + i), column);
            }
            for (int i = -radius; i <= radius; i++) {
                Filters.shift(column, i, shifted);
                RowMath.max(out, shifted, out);
            }
        });
    }

    /** Returns the mean of each 2 x 2 block. */
    static Raster halve(Raster plane) {
        int width = plane.width();
        List<Raster.Input> pair = List.of(new Raster.Input(plane, y -> 2 * y, y -> 2 * y + 1));
        return Raster.compute((width + 1) / 2, (plane.height() + 1) / 2, 1, pair, rows -> {
            float[] above = rows.in(plane, 0, 2 * rows.y());
            float[] below = rows.in(plane, 0, 2 * rows.y() + 1);
            float[] out = rows.out(0);
            out[out.length - 1] = 0.5f * (above[width - 1] + below[width - 1]);
            for (int x = 0; x < width / 2; x++) {
                out[x] = 0.25f * ((above[2 * x] + below[2 * x]) + (above[2 * x + 1] + below[2 * x + 1]));
            }
        });
    }

    /** Undoes {@link #halve} by repeating each sample, to the size of {@code shape}. */
    static Raster repeat(Raster plane, Raster shape) {
        Raster wide = Raster.compute(shape.width(), plane.height(), 1, List.of(Raster.Input.around(plane, 0)), rows -> {
            float[] in = rows.in(plane, 0);
            float[] out = rows.out(0);
            out[out.length - 1] = in[in.length - 1];
            for (int x = 0; x < out.length / 2; x++) {
                out[2 * x] = in[x];
                out[2 * x + 1] = in[x];
            }
        });
        return Raster.compute(
                shape.width(),
                shape.height(),
                1,
                List.of(new Raster.Input(wide, y -> y / 2, y -> y / 2)),
                rows -> System.arraycopy(rows.in(wide, 0, rows.y() / 2), 0, rows.out(0), 0, wide.width()));
    }

    interface Formula1 {
        void apply(float[] a, float[] out);
    }

    interface Formula2 {
        void apply(float[] a, float[] b, float[] out);
    }

    interface Formula3 {
        void apply(float[] a, float[] b, float[] c, float[] out);
    }
}
