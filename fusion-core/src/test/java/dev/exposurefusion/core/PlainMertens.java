package dev.exposurefusion.core;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Exposure fusion on whole pictures in double precision: the twin that the streaming engine must agree with. */
public final class PlainMertens {
    private static final double[] TAPS = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};

    private PlainMertens() {}

    interface Formula {
        double at(int x, int y);
    }

    static Image fuse(List<Image> frames, int depth) {
        Image first = frames.get(0);
        List<double[][]> raw = frames.stream().map(PlainMertens::weight).toList();
        List<double[][]> weights = raw.stream()
                .map(weight -> like(
                        weight,
                        (x, y) -> weight[y][x]
                                / raw.stream().mapToDouble(other -> other[y][x]).sum()))
                .toList();
        List<double[][]> channels = IntStream.range(0, first.channels())
                .mapToObj(c -> blend(
                        frames.stream().map(frame -> Pictures.plane(frame, c)).toList(), weights, depth))
                .toList();
        return Pictures.draw(
                first.width(),
                first.height(),
                first.channels(),
                SampleType.FLOAT32,
                (c, x, y) -> channels.get(c)[y][x]);
    }

    /** Reads a sample, mirrored at the edges. */
    public static double at(double[][] plane, int x, int y) {
        return plane[reflect(y, plane.length)][reflect(x, plane[0].length)];
    }

    private static int reflect(int i, int length) {
        return i < 0 ? reflect(-1 - i, length) : i >= length ? reflect(2 * length - 1 - i, length) : i;
    }

    private static double[][] blend(List<double[][]> planes, List<double[][]> weights, int depth) {
        double[][] shape = planes.get(0);
        double[][] zero = like(shape, (x, y) -> 0);
        List<double[][]> coarse = planes.stream().map(PlainMertens::reduce).toList();
        List<double[][]> blurred = coarse.stream()
                .map(plane -> depth == 1 ? zero : expand(plane, shape))
                .toList();
        double[][] above = depth == 1
                ? zero
                : expand(
                        blend(coarse, weights.stream().map(PlainMertens::reduce).toList(), depth - 1), shape);
        return like(
                shape,
                (x, y) -> above[y][x]
                        + IntStream.range(0, planes.size())
                                .mapToDouble(i -> weights.get(i)[y][x] * (planes.get(i)[y][x] - blurred.get(i)[y][x]))
                                .sum());
    }

    private static double[][] weight(Image frame) {
        boolean grey = frame.channels() == 1;
        double[][] r = Pictures.plane(frame, 0);
        double[][] g = Pictures.plane(frame, grey ? 0 : 1);
        double[][] b = Pictures.plane(frame, grey ? 0 : 2);
        double[][] luma = like(
                r, (x, y) -> 0.298936021293775 * r[y][x] + 0.587043074451121 * g[y][x] + 0.114020904255103 * b[y][x]);
        return like(r, (x, y) -> {
            double contrast = Math.abs(
                    at(luma, x - 1, y) + at(luma, x + 1, y) + at(luma, x, y - 1) + at(luma, x, y + 1) - 4 * luma[y][x]);
            double[] rgb = {r[y][x], g[y][x], b[y][x]};
            double saturation = grey ? 1 : Math.sqrt(squaresAbout(rgb, (rgb[0] + rgb[1] + rgb[2]) / 3) / 3);
            return contrast * saturation * Math.exp(-squaresAbout(rgb, 0.5) / (2 * 0.2 * 0.2)) + 1e-12;
        });
    }

    private static double squaresAbout(double[] values, double centre) {
        return Arrays.stream(values)
                .map(value -> (value - centre) * (value - centre))
                .sum();
    }

    private static double[][] reduce(double[][] plane) {
        return like(
                new double[(plane.length + 1) / 2][(plane[0].length + 1) / 2],
                (x, y) -> taps((i, j) -> at(plane, 2 * x + i, 2 * y + j)));
    }

    private static double[][] expand(double[][] plane, double[][] shape) {
        return like(
                shape,
                (x, y) -> taps(
                        (i, j) -> (x + i) % 2 == 0 && (y + j) % 2 == 0 ? 4 * at(plane, (x + i) / 2, (y + j) / 2) : 0));
    }

    private static double taps(Formula sample) {
        double sum = 0;
        for (int j = -2; j <= 2; j++) {
            for (int i = -2; i <= 2; i++) {
                sum += TAPS[i + 2] * TAPS[j + 2] * sample.at(i, j);
            }
        }
        return sum;
    }

    private static double[][] like(double[][] shape, Formula formula) {
        double[][] plane = new double[shape.length][shape[0].length];
        for (int y = 0; y < plane.length; y++) {
            for (int x = 0; x < plane[y].length; x++) {
                plane[y][x] = formula.at(x, y);
            }
        }
        return plane;
    }
}
