package dev.exposurefusion.core.internal.additive;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;

/** Saturation as the HLS model has it: the spread of the channels, over the most that their lightness allows. */
public final class HlsSaturation extends NamedPart implements WeightMetric {

    public HlsSaturation() {
        super("hls-saturation", "Favours pure colours, however dark or light; left out when the bracket is grey.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withFlags(Needs.Flag.NEEDS_COLOUR);
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        return Planes.map(
                Planes.foldChannels(frame.picture(), RowMath::min),
                Planes.foldChannels(frame.picture(), RowMath::max),
                (least, most, out) -> {
                    greatestSpread(least, most, out);
                    RowMath.clamp(out, 1e-6f, 1, out);
                    share(least, most, out);
                    RowMath.clamp(out, 0, 1, out);
                });
    }

    private static void greatestSpread(float[] least, float[] most, float[] out) {
        for (int x = 0; x < out.length; x++) {
            out[x] = 1 - Math.abs(most[x] + least[x] - 1);
        }
    }

    private static void share(float[] least, float[] most, float[] greatestSpread) {
        for (int x = 0; x < greatestSpread.length; x++) {
            greatestSpread[x] = (most[x] - least[x]) / greatestSpread[x];
        }
    }
}
