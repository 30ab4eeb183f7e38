package dev.exposurefusion.singleimage.internal;

import static dev.exposurefusion.singleimage.SingleImageParameters.STEP;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Exposes a radiance map several times, from its highlights at white to its shadows at mid grey (Bruce, 6.6). */
public final class SimulatedBracket extends NamedPart implements Remapper {

    private static final double GAMMA = 2.2;
    private static final double SHADOW_PERCENTILE = 0.01;
    private static final double HIGHLIGHT_PERCENTILE = 0.9999;

    /** From starlight to the sun. Anything darker than this below the highlights is rounding error. */
    private static final double MOST_STOPS = 32;

    /** What the frames span for a room with a sunlit window. */
    private static final double USUAL_STOPS = 14;

    public SimulatedBracket() {
        super("simulated-bracket", "Makes a bracket from one radiance map, for tone mapping.", STEP);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD
                .withInput(InputKind.RADIANCE)
                .withRemappedFrames(job -> 1 + (int) Math.ceil(USUAL_STOPS / job.get(STEP)));
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        Frame frame = SinglePicture.of(frames, "tone mapping");
        Engine engine = context.engine();
        Raster luminance = luminance(frame);
        UnlitPixels darkness = new UnlitPixels(luminance, engine);
        float[] range = range(luminance, darkness.pixels(), engine);
        double stops = Math.min(Math.log((double) range[1] / range[0]) / Math.log(2) - GAMMA, MOST_STOPS);
        double step = context.get(STEP);
        // A gain before the gamma is a gain after it, so all frames share one power.
        Raster encoded = encode(frame.picture(), range[1]);
        List<Frame> bracket = new ArrayList<>();
        for (int k = 0; k <= Math.ceil(Math.max(stops, 0) / step); k++) {
            bracket.add(frame.withPicture(Planes.linearClipped(encoded, (float) Math.pow(2, k * step / GAMMA), 0)));
        }
        return new Remapping(bracket, darkness::blacken);
    }

    /** Returns the luminance of the shadows and of the highlights, among the pixels that have any light. */
    private static float[] range(Raster luminance, long unlit, Engine engine) {
        double last = (double) luminance.width() * luminance.height() - 1;
        double first = unlit;
        if (first > last) {
            return new float[] {1, 1};
        }
        DoubleUnaryOperator share = percentile -> (first + percentile * (last - first)) / Math.max(last, 1);
        return engine.quantiles(
                Raster.stack(List.of(luminance, luminance)),
                share.applyAsDouble(SHADOW_PERCENTILE),
                share.applyAsDouble(HIGHLIGHT_PERCENTILE));
    }

    /** Rec. 709 luminance, and 0 where the frame is masked out. */
    private static Raster luminance(Frame frame) {
        Raster radiance = frame.picture();
        Raster mask = frame.mask().orElse(null);
        int last = radiance.channels() - 1;
        return Raster.compute(1, 0, mask == null ? List.of(radiance) : List.of(radiance, mask), rows -> {
            float[] red = rows.in(radiance, 0);
            float[] green = rows.in(radiance, last / 2);
            float[] blue = rows.in(radiance, last);
            float[] out = rows.out(0);
            for (int x = 0; x < out.length; x++) {
                out[x] = 0.2126f * red[x] + 0.7152f * green[x] + 0.0722f * blue[x];
            }
            if (mask != null) {
                float[] opacity = rows.in(mask, 0);
                for (int x = 0; x < out.length; x++) {
                    out[x] = opacity[x] > 0 ? out[x] : 0;
                }
            }
        });
    }

    private static Raster encode(Raster radiance, float white) {
        float offset = (float) (-Math.log(white) / GAMMA);
        float darkest = Math.max(white * 0x1p-70f, Float.MIN_NORMAL);
        return Planes.map(radiance, (in, out) -> {
            RowMath.clamp(in, darkest, white, out);
            RowMath.log(out, out);
            RowMath.linear(out, (float) (1 / GAMMA), offset, out);
            RowMath.exp(out, out);
        });
    }
}
