package dev.exposurefusion.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** All the samples of a raster, to compare. */
final class RasterSamples {
    private final String shape;
    private final double[] values;

    private RasterSamples(String shape, double[] values) {
        this.shape = shape;
        this.values = values;
    }

    static RasterSamples of(Raster raster) {
        int width = raster.width();
        double[] values = new double[width * raster.height() * raster.channels()];
        new DefaultContext().engine().<Engine.RowVisitor>scan(raster, () -> (y, channels) -> {
            for (int c = 0; c < channels.length; c++) {
                for (int x = 0; x < width; x++) {
                    values[(y * channels.length + c) * width + x] = channels[c][x];
                }
            }
        });
        return new RasterSamples(raster.toString(), values);
    }

    static void requireSize(Raster raster, int width, int height, String what) {
        assertEquals(width + " x " + height, raster.width() + " x " + raster.height(), "the size of " + what);
    }

    /** Returns the statistics of samples that must all be finite. */
    DoubleSummaryStatistics summary() {
        requireFinite("a raster");
        return Arrays.stream(values).summaryStatistics();
    }

    DoubleSummaryStatistics differences(RasterSamples other) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(values[i] - other.values[i]))
                .summaryStatistics();
    }

    void requireFinite(String what) {
        for (double value : values) {
            assertTrue(Double.isFinite(value), () -> what + " holds " + value);
        }
    }

    void requireCloseTo(RasterSamples expected, String what) {
        assertEquals(expected.shape, shape, "the size of " + what);
        double error = differences(expected).getMax();
        assertTrue(error <= PluginContract.ROUNDING, () -> what + " is off by " + error);
    }
}
