package dev.exposurefusion.metrics.internal.expoblend;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Workload;
import java.util.List;

/** The points at which local entropy is taken. Over a wide disc it changes slowly, so the rest are interpolated. */
final class EntropyGrid {
    private static final int POINTS_A_RADIUS = 6;

    /** From this spacing on, a grid is small enough to keep. */
    private static final int STORED_SPACING = 4;

    private final int width;
    private final int height;
    private final int spacing;
    private final Disc disc;

    EntropyGrid(int width, int height, int radius) {
        this.width = width;
        this.height = height;
        this.spacing = Math.max(1, radius / POINTS_A_RADIUS);
        this.disc = new Disc(radius);
    }

    /** Stored grids are made one at a time. Otherwise each frame holds three channels for half the height of its disc. */
    long workingBytes(Workload job) {
        int across = 2 * disc.reach() + 1;
        return spacing < STORED_SPACING
                ? job.rows(across, 2.5 * job.frames())
                : job.rows(across, 1) + job.planes((double) job.frames() / (spacing * spacing));
    }

    /** Returns the entropy in bits of log luma, in steps of 1/255, at the grid's points. */
    Raster entropy(Raster luma, Engine engine) {
        Raster levels = luma.curve(value -> 255 * Math.log1p(Math.min(Math.max(value, 0), 1)));
        int reach = disc.reach();
        List<Raster.Input> window =
                List.of(new Raster.Input(levels, y -> y * spacing - reach, y -> y * spacing + reach));
        Raster grid = Raster.compute(
                points(width),
                points(height),
                1,
                window,
                rows -> rows.workspace(SlidingHistogram.class, () -> new SlidingHistogram(disc, levels))
                        .sweep(rows, spacing));
        return spacing < STORED_SPACING ? grid : engine.store(grid);
    }

    /** Returns one channel of a grid at the picture's size. */
    Raster enlarge(Raster grid, int channel) {
        if (spacing == 1) {
            return grid.channel(channel);
        }
        Raster wide = Raster.compute(
                width,
                grid.height(),
                1,
                List.of(Raster.Input.around(grid, 0)),
                rows -> widen(rows.in(grid, channel), rows.out(0)));
        List<Raster.Input> window = List.of(new Raster.Input(wide, y -> y / spacing, y -> y / spacing + 1));
        return Raster.compute(width, height, 1, window, rows -> {
            int above = rows.y() / spacing;
            float share = (float) (rows.y() % spacing) / spacing;
            between(rows.in(wide, 0, above), rows.in(wide, 0, above + 1), share, rows.out(0));
        });
    }

    /** The last point may lie beyond the picture, but never so far that its disc misses it. */
    private int points(int side) {
        return (side + spacing - 2) / spacing + 1;
    }

    private void widen(float[] points, float[] out) {
        for (int x = 0; x < out.length; x++) {
            int left = x / spacing;
            float share = (float) (x - left * spacing) / spacing;
            out[x] = (1 - share) * points[left] + share * points[Math.min(left + 1, points.length - 1)];
        }
    }

    private static void between(float[] above, float[] below, float share, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (1 - share) * above[x] + share * below[x];
        }
    }
}
