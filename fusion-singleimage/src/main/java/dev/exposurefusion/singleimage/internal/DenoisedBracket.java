package dev.exposurefusion.singleimage.internal;

import static dev.exposurefusion.core.StructureParameters.DENOISE;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.List;

/** Adds a brighter exposure to one picture. It is made from a denoised copy, since a gain also amplifies grain, blocks and bands. */
public final class DenoisedBracket extends NamedPart implements Remapper {
    /** The gain takes this percentile of the luma to the tone below. */
    private static final double SHADOW_PERCENTILE = 0.3;

    private static final float SHADOW_TONE = 0.42f;

    /** The least and the greatest gain of the encoded samples: about 0.7 and 5 stops. More shows what a JPEG has discarded. */
    private static final float LEAST_GAIN = 1.25f;

    private static final float MOST_GAIN = 4.5f;

    /** The gain fades out below this tone, so that black stays black. */
    private static final float TOE = 3.5f / 255f;

    public DenoisedBracket() {
        super("denoised-bracket", "Adds a brighter, denoised exposure to one picture.", DENOISE);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withInput(InputKind.ONE_PICTURE).withRemappedFrames(job -> 2);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        Frame frame = SinglePicture.of(frames, "'enhance' (the remapper 'denoised-bracket')");
        Engine engine = context.engine();
        Raster sample = Filters.pickRows(frame.luma(), (frame.luma().height() + 7) / 8, y -> 8 * y);
        float shadows = engine.quantiles(sample, SHADOW_PERCENTILE)[0];
        float gain = Math.min(Math.max(SHADOW_TONE / Math.max(shadows, TOE), LEAST_GAIN), MOST_GAIN);
        Raster clean = WaveletDenoising.of(
                frame.picture(), sample, context.get(DENOISE).floatValue(), engine);
        clean = Planes.clamp(clean, 0, 1);
        Raster gains = Planes.map(Planes.foldChannels(clean, RowMath::max), (in, out) -> gains(in, gain, out));
        return Remapping.of(List.of(frame.withPicture(frame.picture()), frame.withPicture(Planes.times(clean, gains))));
    }

    /** All channels get one gain, which keeps the hue. It falls to 1 as the brightest channel nears white, so nothing clips. */
    private static void gains(float[] brightest, float gain, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float own = gain - (gain - 1) * TOE / (brightest[x] + TOE);
            out[x] = own / (float) Math.sqrt(1 + (own * own - 1) * brightest[x] * brightest[x]);
        }
    }
}
