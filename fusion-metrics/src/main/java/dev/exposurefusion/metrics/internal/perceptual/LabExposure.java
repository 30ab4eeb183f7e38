package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Well-exposedness of lightness: a Gaussian round L = 50, of deviation 20. */
public final class LabExposure extends NamedPart implements WeightMetric {
    private static final float FALLOFF = -1 / (2 * 0.2f * 0.2f);

    public LabExposure() {
        super("lab-exposure", "Favours middle lightness, measured in CIELAB.");
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster lab = frame.space().equals(Lab.SPACE) ? frame.samples() : Lab.lightness(frame.picture());
        return Raster.compute(1, 0, List.of(lab), rows -> {
            exponent(rows.in(lab, 0), rows.out(0));
            RowMath.exp(rows.out(0), rows.out(0));
        });
    }

    private static void exponent(float[] lightness, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = (lightness[x] - 0.5f) * (lightness[x] - 0.5f) * FALLOFF;
        }
    }
}
