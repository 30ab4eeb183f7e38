package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.List;

/** Favours the frame that is sharpest at each pixel: the length of luma's gradient. */
public final class Sharpness implements WeightMetric {
    private static final Parameter<Integer> REACH =
            Parameter.integer("reach", 1, 1, 8, "Pixels to each side over which the gradient is taken.");

    @Override
    public String name() {
        return "sharpness";
    }

    @Override
    public String description() {
        return "Favours steep gradients.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(REACH);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        int reach = context.get(REACH);
        Raster luma = frame.luma();
        // One channel out; the kernel reads up to reach rows above and below its own.
        return Raster.compute(1, reach, List.of(luma), rows -> {
            float[] above = rows.in(luma, 0, rows.y() - reach);
            float[] row = rows.in(luma, 0);
            float[] below = rows.in(luma, 0, rows.y() + reach);
            float[] out = rows.out(0);
            for (int x = 0; x < out.length; x++) {
                float across = row[Math.min(x + reach, out.length - 1)] - row[Math.max(x - reach, 0)];
                float down = below[x] - above[x];
                out[x] = (float) Math.sqrt(across * across + down * down);
            }
        });
    }
}
