package dev.exposurefusion.core.internal.additive;

import static dev.exposurefusion.core.AdditiveParameters.BLUE;
import static dev.exposurefusion.core.AdditiveParameters.BOOST;
import static dev.exposurefusion.core.AdditiveParameters.BOOST_SCALE;
import static dev.exposurefusion.core.AdditiveParameters.CURVATURE;
import static dev.exposurefusion.core.AdditiveParameters.EDGE_SCALE;
import static dev.exposurefusion.core.AdditiveParameters.GREEN;
import static dev.exposurefusion.core.AdditiveParameters.PROJECTOR;
import static dev.exposurefusion.core.AdditiveParameters.RED;
import static dev.exposurefusion.core.AdditiveParameters.WINDOW;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.BuiltInParts;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The standard deviation of grey in a square window, or the Laplacian of a Gaussian. */
public final class LocalContrast extends NamedPart implements WeightMetric {

    /** The variance of the blur that a Laplacian of three samples has in itself. */
    private static final double OWN_BLUR = 1.0 / 6;

    public LocalContrast() {
        super(
                "local-contrast",
                "Favours what is sharp, by the spread of grey in a window.",
                WINDOW,
                EDGE_SCALE,
                BOOST_SCALE,
                BOOST,
                CURVATURE,
                PROJECTOR,
                RED,
                GREEN,
                BLUE);
    }

    @Override
    public Needs needs() {
        // Each frame holds three planes for the window's height, and three channels and a mask for half of it.
        return Needs.STANDARD.withWorkingBytes(job -> {
            double reach = Math.max(job.get(WINDOW) / 2, 3 * (job.get(EDGE_SCALE) + job.get(BOOST_SCALE)));
            return job.rows(2 * (int) reach + 1, 5.0 * job.frames());
        });
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster grey = EnfuseRounding.rounded(Projectors.project(frame.picture(), PROJECTOR, context), frame);
        Raster spread = deviation(grey, frame.mask().orElse(null), context.get(WINDOW) / 2);
        if (context.get(EDGE_SCALE) == 0) {
            return EnfuseRounding.rounded(spread, frame);
        }
        float least = context.get(CURVATURE).floatValue();
        Raster edges = EnfuseRounding.rounded(curvature(grey, context), frame);
        float threshold = Math.abs(least) - EnfuseRounding.size(frame) / 2;
        return Planes.map(
                edges,
                least > 0 ? EnfuseRounding.rounded(Planes.linear(spread, least, 0), frame) : Planes.linear(edges, 0, 0),
                (edge, otherwise, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = edge[x] >= threshold ? edge[x] : otherwise[x];
                    }
                });
    }

    private static Raster deviation(Raster grey, @Nullable Raster mask, int radius) {
        double[] box = new double[radius + 1];
        Arrays.fill(box, 1);
        float pixel = 1f / ((2 * radius + 1) * (2 * radius + 1));
        Raster shown = mask == null ? grey : Planes.times(grey, mask);
        Raster covered = mask == null ? Planes.linear(grey, 0, 1) : Filters.blur(mask, box);
        Raster deviation = Planes.map(
                Filters.blur(Planes.times(shown, grey), box),
                Filters.blur(shown, box),
                covered,
                (square, mean, share, out) -> {
                    for (int x = 0; x < out.length; x++) {
                        out[x] = Math.abs(square[x] - mean[x] * mean[x] / (share[x] + 1e-12f))
                                / Math.max(share[x] - pixel, pixel);
                    }
                    for (int x = 0; x < out.length; x++) {
                        out[x] = (float) Math.sqrt(out[x]);
                    }
                });
        return EnfuseRounding.withoutBorder(deviation, radius);
    }

    private static Raster curvature(Raster grey, Context context) {
        Raster boosted = grey;
        if (context.get(BOOST_SCALE) > 0) {
            Raster detail = Planes.minus(grey, Filters.gaussian(grey, context.get(BOOST_SCALE)));
            boosted = Planes.plus(grey, Planes.linear(detail, context.get(BOOST).floatValue(), 0));
        }
        double variance = Math.pow(context.get(EDGE_SCALE), 2) - OWN_BLUR;
        Raster smooth = variance > 0 ? Filters.gaussian(boosted, Math.sqrt(variance)) : boosted;
        return BuiltInParts.CONTRAST.measure(Frame.of(0, "", smooth), context);
    }
}
