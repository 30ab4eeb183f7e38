package dev.exposurefusion.cli.demo;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.cli.demo.Daylight.Spot;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Soft light changes slowly, so it is sampled on a coarse grid over the picture and averaged along each surface. */
final class SoftLight {
    private static final int SAMPLES = 14;

    private final int columns;
    private final int rows;
    private final @Nullable Spot[] spots;
    private Vector[] light;

    SoftLight(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        this.spots = new Spot[columns * rows];
        this.light = new Vector[columns * rows];
    }

    void sample(int column, int row, @Nullable Spot spot, Daylight daylight, SplittableRandom random) {
        spots[row * columns + column] = spot;
        light[row * columns + column] = spot == null ? Vector.ZERO : daylight.soft(spot, SAMPLES, random);
    }

    /** Takes out the sampling noise, by averaging over ever wider neighbourhoods. */
    void smooth(Engine engine) {
        for (int stride : new int[] {1, 2, 3}) {
            Vector[] smoothed = light.clone();
            engine.parallel(rows, row -> {
                for (int column = 0; column < columns; column++) {
                    Spot spot = spots[row * columns + column];
                    Vector mean = spot == null ? null : around(spot, column, row, stride);
                    if (mean != null) {
                        smoothed[row * columns + column] = mean;
                    }
                }
            });
            light = smoothed;
        }
    }

    /** Returns the mean light near a place on the grid, or null if no sample there lies on the spot's surface. */
    @Nullable
    Vector around(Spot spot, double column, double row, int stride) {
        double red = 0;
        double green = 0;
        double blue = 0;
        double total = 0;
        for (int j = -1; j <= 1; j++) {
            for (int i = -1; i <= 1; i++) {
                int x = (int) (column + 0.5) + i * stride;
                int y = (int) (row + 0.5) + j * stride;
                Spot other = x < 0 || y < 0 || x >= columns || y >= rows ? null : spots[y * columns + x];
                if (other != null && isSameSurface(spot, other)) {
                    double weight = (1.6 * stride - Math.abs(x - column)) * (1.6 * stride - Math.abs(y - row));
                    Vector sample = light[y * columns + x];
                    red += weight * sample.x();
                    green += weight * sample.y();
                    blue += weight * sample.z();
                    total += weight;
                }
            }
        }
        return total > 0 ? new Vector(red / total, green / total, blue / total) : null;
    }

    private static boolean isSameSurface(Spot a, Spot b) {
        return a.normal().dot(b.normal()) > 0.7
                && Math.abs(a.point().dot(a.normal()) - b.point().dot(a.normal())) < 0.025;
    }
}
