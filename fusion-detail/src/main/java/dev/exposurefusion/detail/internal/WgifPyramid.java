package dev.exposurefusion.detail.internal;

import static dev.exposurefusion.detail.DetailParameters.LAMBDA;
import static dev.exposurefusion.detail.DetailParameters.RADIUS;

import dev.exposurefusion.api.Levels;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Pyramids;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The classic pyramid, with weights that the weighted guided image filter has made follow each frame's luma. */
public final class WgifPyramid extends NamedPart implements Pyramid {
    private static final Parameter<Levels> LEVELS = Levels.parse("standard-2").asParameter();

    /** The filter is fitted here and at the top; each finer level expands the fit of the one above. */
    private static final int FOURTH_LEVEL = 3;

    private static final float FLOOR = 1e-12f;

    public WgifPyramid() {
        super("wgif", "A shallower pyramid whose weights follow the edges of each frame.", LEVELS, RADIUS, LAMBDA);
    }

    @Override
    public Needs needs() {
        // Each frame's luma, weight, slope and intercept are stored at the fourth level.
        return Needs.STANDARD.withWorkingBytes(job -> job.planes(4 * job.frames() * Math.pow(4, -FOURTH_LEVEL)));
    }

    @Override
    public int depth(int width, int height, Context context) {
        return context.get(LEVELS).count(width, height);
    }

    @Override
    public Raster reduce(Raster level) {
        return Pyramids.reduce(level);
    }

    @Override
    public Raster expand(Raster level, int width, int height) {
        return Pyramids.expand(level, width, height);
    }

    @Override
    public List<List<Raster>> weightLevels(List<Frame> frames, List<Raster> weights, int depth, Context context) {
        List<List<Raster>> guides =
                frames.stream().map(frame -> levels(frame.luma(), depth)).toList();
        List<List<Raster>> plain =
                weights.stream().map(weight -> levels(weight, depth)).toList();
        int finestFit = Math.min(FOURTH_LEVEL, depth - 1);
        List<Raster> fitted = Stream.concat(guides.stream(), plain.stream())
                .map(levels -> levels.get(finestFit))
                .toList();
        Engine engine = context.engine();
        boolean keep = finestFit == FOURTH_LEVEL || engine.hasRoomFor(fitted);
        if (keep) {
            engine.store(fitted);
        }
        GuidedFilter filter = new GuidedFilter(context.get(RADIUS), context.get(LAMBDA));
        Raster[] fits = new Raster[frames.size()];
        Raster[][] result = new Raster[frames.size()][depth];
        for (int level = depth - 1; level >= 0; level--) {
            List<Raster> smoothed = new ArrayList<>();
            for (int i = 0; i < fits.length; i++) {
                Raster guide = guides.get(i).get(level);
                if (level == depth - 1 || level == FOURTH_LEVEL) {
                    Raster fit = filter.fit(guide, plain.get(i).get(level), engine);
                    fits[i] = level >= FOURTH_LEVEL ? engine.store(fit) : fit;
                } else {
                    fits[i] = expand(fits[i], guide.width(), guide.height());
                }
                smoothed.add(apply(fits[i], guide));
            }
            // The paper leaves this out, but without it the brightness drifts.
            List<Raster> shares = Filters.normalise(smoothed);
            for (int i = 0; i < fits.length; i++) {
                result[i][level] = shares.get(i);
            }
        }
        return Arrays.stream(result).map(levels -> List.of(levels)).toList();
    }

    private static Raster apply(Raster fit, Raster guide) {
        int channels = fit.channels() / 2;
        return Raster.compute(channels, 0, List.of(fit, guide), rows -> {
            for (int c = 0; c < channels; c++) {
                positiveLine(rows.in(fit, c), rows.in(guide, 0), rows.in(fit, channels + c), rows.out(c));
            }
        });
    }

    private static void positiveLine(float[] slope, float[] guide, float[] intercept, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float weight = slope[x] * guide[x] + intercept[x];
            out[x] = 0.5f * (weight + Math.abs(weight)) + FLOOR;
        }
    }
}
