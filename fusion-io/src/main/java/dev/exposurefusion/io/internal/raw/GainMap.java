package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowMath;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A grid of gains that evens out a lens's shading. It is applied after demosaicing. So a map for one site of the mosaic goes to that
 * site's channel, and each of the two green sites counts by its square root.
 */
final class GainMap implements Opcode {
    private static final float LARGEST_GAIN = 1000;

    /** Top, left, bottom and right, as shares of the picture. */
    private final double[] area = new double[4];

    /** The points down and across, and the same for their spacing and origin. */
    private final int[] points;

    private final double[] spacing;
    private final double[] origin;

    /** By channel, row and column; empty for a channel that the map does not change. */
    private final float[][] gains = new float[3][0];

    private final boolean[] halved = new boolean[3];

    GainMap(ByteBuffer in, Sensor sensor, boolean beforeDemosaicing) {
        int[] edges = {in.getInt(), in.getInt(), in.getInt(), in.getInt()};
        int plane = in.getInt();
        int planes = in.getInt();
        int[] pitch = {in.getInt(), in.getInt()};
        points = new int[] {in.getInt(), in.getInt()};
        spacing = new double[] {in.getDouble(), in.getDouble()};
        origin = new double[] {in.getDouble(), in.getDouble()};
        int stored = in.getInt();
        Parameters.require(points[0] > 0 && points[1] > 0 && stored > 0);
        Parameters.require((double) points[0] * points[1] * stored * Float.BYTES <= in.remaining());
        Parameters.require(Double.isFinite(spacing[0] + spacing[1] + origin[0] + origin[1]));
        Arrays.setAll(area, i -> edges[i] / (double) (i % 2 == 0 ? sensor.height() : sensor.width()));
        // A map for the second row or column of the mosaic starts there, but its channel covers the first too.
        Arrays.setAll(area, i -> i < 2 ? (edges[i] < 2 ? 0 : area[i]) : area[i] > 0.99 ? 1 : area[i]);
        boolean mosaic = beforeDemosaicing && !sensor.pattern().isEmpty();
        for (int c = 0; c < 3; c++) {
            double power = mosaic ? share(sensor.pattern(), c, edges, pitch) : c >= plane && c - plane < planes ? 1 : 0;
            gains[c] = new float[power == 0 ? 0 : points[0] * points[1]];
            halved[c] = power < 1;
            int own = mosaic ? 0 : Math.min(c - plane, stored - 1);
            for (int i = 0; i < gains[c].length; i++) {
                float gain = in.getFloat(in.position() + Float.BYTES * (i * stored + own));
                Parameters.require(gain >= 0 && gain < LARGEST_GAIN);
                gains[c][i] = gain;
            }
        }
    }

    @Override
    public Raster apply(Raster camera, SampleType type, Execution execution) {
        int width = camera.width();
        float[] columns = new float[width];
        for (int x = 0; x < width; x++) {
            columns[x] = place(1, (x + 0.5) / width);
        }
        int left = (int) Math.max(0, Math.min(area[1] * width, width));
        int right = (int) Math.max(left, Math.min(area[3] * width, width));
        return Raster.compute(camera.channels(), 0, List.of(camera), rows -> {
            double down = (rows.y() + 0.5) / camera.height();
            float[] line = rows.scratch(0, points[1] + 1);
            for (int c = 0; c < camera.channels(); c++) {
                float[] out = rows.out(c);
                System.arraycopy(rows.in(camera, c), 0, out, 0, width);
                if (gains[c].length > 0 && down >= area[0] && down < area[2]) {
                    interpolate(gains[c], place(0, down), line);
                    for (int x = left; x < right; x++) {
                        int i = (int) columns[x];
                        float gain = line[i] + (columns[x] - i) * (line[i + 1] - line[i]);
                        out[x] *= halved[c] ? (float) Math.sqrt(gain) : gain;
                    }
                    RowMath.clamp(out, 0, 1, out);
                }
            }
        });
    }

    /** Returns the share of a channel's sites that the map covers. */
    private static double share(List<Integer> pattern, int channel, int[] edges, int[] pitch) {
        long covered = IntStream.range(0, 4)
                .filter(site -> pattern.get(site) == channel)
                .filter(site ->
                        (pitch[0] != 2 || site / 2 == (edges[0] & 1)) && (pitch[1] != 2 || site % 2 == (edges[1] & 1)))
                .count();
        return (double) covered / Collections.frequency(pattern, channel);
    }

    private float place(int axis, double share) {
        return spacing[axis] > 0
                ? (float) Math.max(0, Math.min((share - origin[axis]) / spacing[axis], points[axis] - 1))
                : 0;
    }

    /** Writes one row of the grid, and its last value once more. */
    private void interpolate(float[] grid, float row, float[] line) {
        int whole = (int) row;
        int above = whole * points[1];
        int below = Math.min(whole + 1, points[0] - 1) * points[1];
        for (int i = 0; i < points[1]; i++) {
            line[i] = grid[above + i] + (row - whole) * (grid[below + i] - grid[above + i]);
        }
        line[points[1]] = line[points[1] - 1];
    }
}
