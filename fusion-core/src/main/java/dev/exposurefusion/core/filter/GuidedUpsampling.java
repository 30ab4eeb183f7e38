package dev.exposurefusion.core.filter;

import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Renders a large grey picture from a small grid of linear models, as a fast guided filter does: the result is the sum of each
 * guide channel times its slope, plus an offset. The models are enlarged as a pyramid's level is, but never stored at full size.
 */
public final class GuidedUpsampling {
    private GuidedUpsampling() {}

    /** Applies the models. {@code lines} has a slope for each channel of the guides and then the offset, at the guides' size halved any number of times. */
    public static Raster of(Raster lines, List<Raster> guides) {
        return render(lines, guides, null, guides.get(0));
    }

    /** Returns a plane plus a small one, enlarged. */
    public static Raster added(Raster small, Raster plane) {
        return render(small, List.of(), plane, plane);
    }

    private static Raster render(Raster lines, List<Raster> guides, @Nullable Raster base, Raster shape) {
        int width = shape.width();
        int halvings = halvings(lines, shape);
        Raster wide = widened(lines, width, halvings);
        int half = (1 << halvings) / 2;
        List<Raster.Input> inputs = new ArrayList<>();
        inputs.add(new Raster.Input(wide, y -> ((y + half) >> halvings) - 1, y -> ((y + half) >> halvings) + 1));
        for (Raster input : base == null ? guides : List.of(base)) {
            inputs.add(Raster.Input.around(input, 0));
        }
        float[] zeros = new float[width];
        float[] ones = new float[width];
        Arrays.fill(ones, 1);
        float scale = (float) Math.pow(Pyramids.WIDENING_GAIN, -halvings);
        return Raster.compute(width, shape.height(), 1, inputs, rows -> {
            // A quadratic B-spline, which for one halving is the pyramid's own.
            int y = (rows.y() + half) >> halvings;
            float t = (float) (rows.y() - (y << halvings)) / (1 << halvings);
            float up = halvings == 0 ? 0 : scale / 2 * (0.5f - t) * (0.5f - t);
            float down = halvings == 0 ? 0 : scale / 2 * (0.5f + t) * (0.5f + t);
            float[] sum = base == null ? zeros : rows.in(base, 0);
            for (int c = 0, guide = 0, within = 0; c < wide.channels(); c++) {
                float[] factor = guide == guides.size() ? ones : rows.in(guides.get(guide), within);
                float[] above = rows.in(wide, c, y - 1);
                float[] below = rows.in(wide, c, y + 1);
                add(sum, factor, above, up, rows.in(wide, c, y), scale - up - down, below, down, rows.out(0));
                sum = rows.out(0);
                if (guide < guides.size() && ++within == guides.get(guide).channels()) {
                    guide++;
                    within = 0;
                }
            }
        });
    }

    private static int halvings(Raster small, Raster large) {
        int halvings = 0;
        while ((large.width() - 1) >> halvings >= small.width() || (large.height() - 1) >> halvings >= small.height()) {
            halvings++;
        }
        return halvings;
    }

    private static Raster widened(Raster small, int width, int halvings) {
        return halvings == 0 ? small : Pyramids.widened(widened(small, (width + 1) / 2, halvings - 1), width);
    }

    private static void add(
            float[] sum,
            float[] factor,
            float[] a,
            float ofA,
            float[] b,
            float ofB,
            float[] c,
            float ofC,
            float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = sum[x] + factor[x] * (ofA * a[x] + ofB * b[x] + ofC * c[x]);
        }
    }
}
