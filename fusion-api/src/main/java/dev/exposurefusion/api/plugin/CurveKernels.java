package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.function.DoubleUnaryOperator;

/** The table look-ups behind {@link Raster#curve}. */
final class CurveKernels {
    /** A multiple of 255, so that 8-bit values fall on the points. */
    private static final int STEPS = 255 * 16;

    private CurveKernels() {}

    static RowKernel exact(Image image, DoubleUnaryOperator curve) {
        int width = image.width();
        if (image.sampleType() == SampleType.UINT8) {
            float[] table = tabulate(curve, 255);
            return rows -> {
                byte[] codes = rows.workspace(byte[].class, () -> new byte[width]);
                for (int c = 0; c < image.channels(); c++) {
                    image.readRow(c, rows.y(), codes);
                    lookUp(codes, table, rows.out(c));
                }
            };
        }
        float[] table = tabulate(curve, 65535);
        return rows -> {
            short[] codes = rows.workspace(short[].class, () -> new short[width]);
            for (int c = 0; c < image.channels(); c++) {
                image.readRow(c, rows.y(), codes);
                lookUp(codes, table, rows.out(c));
            }
        };
    }

    static RowKernel interpolated(Raster input, DoubleUnaryOperator curve) {
        float[] table = tabulate(curve, STEPS);
        return rows -> {
            for (int c = 0; c < input.channels(); c++) {
                interpolate(rows.in(input, c), table, curve, rows.out(c));
            }
        };
    }

    private static float[] tabulate(DoubleUnaryOperator curve, int steps) {
        float[] table = new float[steps + 1];
        for (int i = 0; i <= steps; i++) {
            table[i] = (float) curve.applyAsDouble((double) i / steps);
        }
        return table;
    }

    private static void lookUp(byte[] codes, float[] table, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = table[codes[x] & 0xFF];
        }
    }

    private static void lookUp(short[] codes, float[] table, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = table[codes[x] & 0xFFFF];
        }
    }

    private static void interpolate(float[] in, float[] table, DoubleUnaryOperator curve, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float position = in[x] * STEPS;
            if (position >= 0 && position <= STEPS) {
                int below = Math.min((int) position, STEPS - 1);
                out[x] = table[below] + (position - below) * (table[below + 1] - table[below]);
            } else {
                out[x] = (float) curve.applyAsDouble(in[x]);
            }
        }
    }
}
