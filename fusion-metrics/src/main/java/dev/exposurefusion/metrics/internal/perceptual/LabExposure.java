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
        return Raster.compute(1, 0, List.of(lab), rows -> RowMath.bell(rows.in(lab, 0), 0.5f, FALLOFF, rows.out(0)));
    }
}
