package dev.exposurefusion.core.internal.weight;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.List;

/** The standard deviation of red, green and blue (Hessel and Morel, Equation 2). */
public final class Saturation extends NamedPart implements WeightMetric {
    public Saturation() {
        super("saturation", "Favours vivid colour; left out when the bracket is grey.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withFlags(Needs.Flag.NEEDS_COLOUR);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster picture = frame.picture();
        int last = picture.channels() - 1;
        return Raster.compute(
                1,
                0,
                List.of(picture),
                rows -> deviation(
                        rows.in(picture, 0), rows.in(picture, last / 2), rows.in(picture, last), rows.out(0)));
    }

    private static void deviation(float[] red, float[] green, float[] blue, float[] out) {
        // From differences, not from the mean, so that a grey pixel gives exactly 0.
        for (int x = 0; x < out.length; x++) {
            float a = red[x] - green[x];
            float b = blue[x] - green[x];
            out[x] = (float) Math.sqrt((a * a + b * (b - a)) * (2f / 9));
        }
    }
}
