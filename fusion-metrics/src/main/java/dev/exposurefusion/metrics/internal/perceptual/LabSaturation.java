package dev.exposurefusion.metrics.internal.perceptual;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.List;

/** The paper's saturation: five times the distance between a and b. */
public final class LabSaturation extends NamedPart implements WeightMetric {
    public LabSaturation() {
        super("lab-saturation", "Favours colour, measured in CIELAB; left out when the bracket is grey.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withFlags(Needs.Flag.NEEDS_COLOUR);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster lab = Lab.of(frame);
        int last = lab.channels() - 1;
        return Raster.compute(
                1, 0, List.of(lab), rows -> distance(rows.in(lab, last / 2), rows.in(lab, last), rows.out(0)));
    }

    private static void distance(float[] a, float[] b, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = 5 * Math.abs(a[x] - b[x]);
        }
    }
}
