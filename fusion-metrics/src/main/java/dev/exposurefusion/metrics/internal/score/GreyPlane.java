package dev.exposurefusion.metrics.internal.score;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Luma;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.RowBands;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One channel that a score reads.
 *
 * @param width in pixels
 * @param height in pixels
 * @param source gives runs of samples
 */
public record GreyPlane(int width, int height, SampleReader source) {
    private static final double[] REC_601 = {Luma.RED, Luma.GREEN, Luma.BLUE};
    private static final double[] REC_709 = {0.2126, 0.7152, 0.0722};

    /** Returns the Rec. 601 luma of the picture's 8-bit codes, rounded to a whole level. */
    public static GreyPlane luma(Image image) {
        return mix(image, REC_601, GreyPlane::code, true);
    }

    /** Returns the Rec. 709 luminance of the picture's 8-bit codes. */
    public static GreyPlane displayLuminance(Image image) {
        return mix(image, REC_709, GreyPlane::code, false);
    }

    /** Returns the Rec. 709 luminance of samples that are first passed through {@code repair}. */
    public static GreyPlane luminance(Image image, DoubleUnaryOperator repair) {
        return mix(image, REC_709, repair, false);
    }

    /** Returns the means of 2 x 2 blocks, stored. An odd last row or column is repeated. The sums are doubles, as in the papers' programs; {@link Filters#shrink} has floats. */
    public GreyPlane halve(Engine engine) {
        int columns = (width + 1) / 2;
        float[][] half = new float[(height + 1) / 2][columns];
        RowBands.run(half.length, 32, engine, (from, to) -> {
            double[] upper = new double[2 * columns];
            double[] lower = new double[2 * columns];
            float[] scratch = new float[width];
            for (int y = from; y < to; y++) {
                read(0, 2 * y, upper, scratch);
                read(0, 2 * y + 1, lower, scratch);
                for (int x = 0; x < columns; x++) {
                    half[y][x] = (float) ((upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4);
                }
            }
        });
        return new GreyPlane(columns, half.length, (x, y, count, out, offset, scratch) -> {
            for (int i = 0; i < count; i++) {
                out[offset + i] = half[y][x + i];
            }
        });
    }

    /** Fills {@code out} from column {@code left} on, mirroring the plane beyond its edges. */
    public void read(int left, int y, double[] out, float[] scratch) {
        int row = Filters.mirror(y, height);
        int from = Math.max(left, 0);
        int to = Math.min(left + out.length, width);
        source.read(from, row, to - from, out, from - left, scratch);
        for (int x = left; x < from; x++) {
            source.read(Filters.mirror(x, width), row, 1, out, x - left, scratch);
        }
        for (int x = to; x < left + out.length; x++) {
            source.read(Filters.mirror(x, width), row, 1, out, x - left, scratch);
        }
    }

    private static double code(double sample) {
        return sample > 0 ? Math.rint(sample < 1 ? sample * 255 : 255) : 0;
    }

    private static GreyPlane mix(Image image, double[] weights, DoubleUnaryOperator decode, boolean whole) {
        return new GreyPlane(image.width(), image.height(), (x, y, count, out, offset, scratch) -> {
            Arrays.fill(out, offset, offset + count, 0);
            for (int c = 0; c < 3; c++) {
                image.readSamples(Math.min(c, image.channels() - 1), x, y, count, scratch, 0);
                for (int i = 0; i < count; i++) {
                    out[offset + i] += weights[c] * decode.applyAsDouble(scratch[i]);
                }
            }
            for (int i = 0; whole && i < count; i++) {
                out[offset + i] = Math.rint(out[offset + i]);
            }
        });
    }

    /** Copies {@code count} samples from inside the plane to {@code out[offset]} and after. */
    @FunctionalInterface
    public interface SampleReader {
        void read(int x, int y, int count, double[] out, int offset, float[] scratch);
    }
}
