package dev.exposurefusion.core.internal.tone;

import static dev.exposurefusion.core.MertensParameters.BETA;
import static dev.exposurefusion.core.MertensParameters.RECENTER;
import static dev.exposurefusion.core.MertensParameters.SLOPE;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.filter.Planes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits each frame into several that each keep one band of tones (Hessel and Morel, Equations 7 and 8). */
public final class RestrainedRange extends NamedPart implements Remapper {

    /** How fast contrast dies away outside a band. */
    private static final float LAMBDA = 0.125f;

    public RestrainedRange() {
        super(
                "restrained-range",
                "Splits each frame into bands of tones, so that the blend stays in range.",
                BETA,
                SLOPE,
                RECENTER);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withRemappedFrames(job -> job.frames() * bands(job.get(BETA)));
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        double beta = context.get(BETA);
        int count = bands(beta);
        if (count == 1) {
            return Remapping.of(frames);
        }
        List<Frame> bands = new ArrayList<>();
        for (Frame frame : frames) {
            for (int k = 0; k < count; k++) {
                float centre = (float) (1 - beta / 2 - k * (1 - beta) / (count - 1));
                float half = (float) beta / 2;
                Frame band = frame.withPicture(
                        restrain(frame.picture(), centre, half, context.get(RECENTER) ? 0.5f : centre));
                bands.add(context.get(SLOPE) ? band.withWeightFactor(slope(frame.picture(), centre, half)) : band);
            }
        }
        return Remapping.of(bands);
    }

    private static int bands(double beta) {
        return (int) Math.ceil(1 / beta);
    }

    private static Raster restrain(Raster picture, float centre, float half, float newCentre) {
        return Planes.map(picture, (in, out) -> restrain(in, centre - half, centre + half, newCentre - centre, out));
    }

    /** Equation 8 without its cases: what exceeds the band is scaled by lambda / (excess + lambda). */
    private static void restrain(float[] in, float low, float high, float shift, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float inside = Math.min(Math.max(in[x], low), high);
            float excess = in[x] - inside;
            out[x] = inside + LAMBDA * excess / (Math.abs(excess) + LAMBDA) + shift;
        }
    }

    /** The product of the three channels' slopes; a grey frame counts as three equal channels. */
    private static Raster slope(Raster picture, float centre, float half) {
        int last = picture.channels() - 1;
        return Raster.compute(1, 0, List.of(picture), rows -> {
            float[] out = rows.out(0);
            Arrays.fill(out, 1);
            for (int c = 0; c < 3; c++) {
                multiplyByTail(rows.in(picture, Math.min(c, last)), centre, half, out);
            }
            invertSquare(out);
        });
    }

    private static void multiplyByTail(float[] in, float centre, float half, float[] out) {
        for (int x = 0; x < out.length; x++) {
            float beyond = Math.abs(in[x] - centre) - half;
            out[x] *= 1 + (beyond + Math.abs(beyond)) * (0.5f / LAMBDA);
        }
    }

    private static void invertSquare(float[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = 1 / (row[x] * row[x]);
        }
    }
}
