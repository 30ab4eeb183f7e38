package dev.exposurefusion.core.internal.weight;

import static dev.exposurefusion.core.MertensParameters.OPTIMUM;
import static dev.exposurefusion.core.MertensParameters.WIDTH;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Well-exposedness: a Gaussian of each channel's distance from the optimum (Hessel and Morel, Equation 3). */
public final class Exposure extends NamedPart implements WeightMetric {

    public Exposure() {
        super("exposure", "Favours mid tones over shadows and highlights.", OPTIMUM, WIDTH);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster picture = frame.picture();
        float optimum = context.get(OPTIMUM).floatValue();
        float falloff = (float) (-0.5 / Math.pow(context.get(WIDTH), 2));
        // A grey frame counts as three equal channels.
        int last = picture.channels() - 1;
        return Raster.compute(1, 0, List.of(picture), rows -> {
            float[] out = rows.out(0);
            exponent(rows.in(picture, 0), rows.in(picture, last / 2), rows.in(picture, last), optimum, falloff, out);
            RowMath.exp(out, out);
        });
    }

    private static void exponent(float[] red, float[] green, float[] blue, float optimum, float falloff, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float r = red[x] - optimum;
            float g = green[x] - optimum;
            float b = blue[x] - optimum;
            out[x] = (r * r + g * g + b * b) * falloff;
        }
    }
}
