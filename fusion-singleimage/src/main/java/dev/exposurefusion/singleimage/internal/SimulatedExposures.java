package dev.exposurefusion.singleimage.internal;

import static dev.exposurefusion.singleimage.SingleImageParameters.ALPHA;
import static dev.exposurefusion.singleimage.SingleImageParameters.BETA;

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
import java.util.Arrays;
import java.util.List;

/** Makes grey exposures of one picture's brightest channel, each in its own band of tones, and restores the colour. */
public final class SimulatedExposures extends NamedPart implements Remapper {

    /** How fast contrast dies away outside a band. */
    private static final float LAMBDA = 0.125f;

    private static final int LEVELS = 65535;

    public SimulatedExposures() {
        super(
                "simulated-exposures",
                "Makes darker and brighter exposures of one picture, and blends only their brightness.",
                ALPHA,
                BETA);
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD
                .withInput(InputKind.ONE_PICTURE)
                .withRemappedFrames(
                        job -> ExposurePlan.of(job.get(ALPHA), job.get(BETA), 0).brighter() + 1);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        Frame frame = SinglePicture.of(frames, "'sef' (the remapper 'simulated-exposures')");
        Raster picture = frame.picture();
        // The V of HSV.
        Raster value = Planes.clamp(Planes.foldChannels(picture, RowMath::max), 0, Float.MAX_VALUE);
        ExposurePlan plan = ExposurePlan.of(context.get(ALPHA), context.get(BETA), median(frame, context.engine()));
        List<Frame> exposures = new ArrayList<>();
        for (int k = -plan.darker(); k <= plan.brighter(); k++) {
            Raster exposure = expose(value, plan, k);
            exposures.add(frame.withPicture(exposure.channel(0)).withWeightFactor(exposure.channel(1)));
        }
        return new Remapping(exposures, fused -> recolour(picture, value, fused));
    }

    /** Returns exposure {@code k}, and its slope, which is 0 where it is clipped. */
    private static Raster expose(Raster value, ExposurePlan plan, int k) {
        float gain = (float) plan.gain(k);
        float high = (float) plan.top(k);
        float low = (float) (plan.top(k) - plan.beta());
        return Raster.compute(2, 0, List.of(value), rows -> {
            float[] exposure = rows.out(0);
            float[] slope = rows.out(1);
            // Brighter exposures keep black where it is, and darker ones keep white.
            RowMath.linear(rows.in(value, 0), gain, k < 0 ? 1 - gain : 0, slope);
            RowMath.clamp(slope, low, high, exposure);
            RowMath.subtract(slope, exposure, slope);
            restrain(exposure, slope, gain);
            zeroWhereClipped(exposure, slope);
            RowMath.clamp(exposure, 0, 1, exposure);
        });
    }

    /** Equation 8: what exceeds the band is scaled by lambda / (excess + lambda), and the slope is the square of that. */
    private static void restrain(float[] inside, float[] excessToSlope, float gain) {
        for (int x = 0; x < inside.length; x++) {
            float excess = excessToSlope[x];
            float scale = LAMBDA / (Math.abs(excess) + LAMBDA);
            inside[x] += excess * scale;
            excessToSlope[x] = gain * scale * scale;
        }
    }

    /** A step written without a branch. Its edge is just outside 0 to 1, so that rounding clips neither end. */
    private static void zeroWhereClipped(float[] exposure, float[] slope) {
        for (int x = 0; x < slope.length; x++) {
            float room = 0.500002f - Math.abs(exposure[x] - 0.5f);
            slope[x] *= (room + Math.abs(room)) / (2 * Math.abs(room) + 1e-20f);
        }
    }

    /** Scales the three channels alike, which keeps hue and saturation. */
    private static Raster recolour(Raster picture, Raster value, Raster fused) {
        return Raster.compute(picture.channels(), 0, List.of(picture, value, fused), rows -> {
            float[] ratio = rows.workspace(float[].class, () -> new float[picture.width()]);
            RowMath.linear(rows.in(value, 0), 1, 0x1p-16f, ratio);
            RowMath.divide(rows.in(fused, 0), ratio, ratio);
            for (int c = 0; c < picture.channels(); c++) {
                RowMath.clamp(rows.in(picture, c), 0, Float.MAX_VALUE, rows.out(c));
                RowMath.multiply(rows.out(c), ratio, rows.out(c));
            }
        });
    }

    /** The median, to 16 bits, of the samples of all channels that are not masked out. {@link Engine#quantiles} can neither pool channels nor skip pixels. */
    private static double median(Frame frame, Engine engine) {
        int channels = frame.picture().channels();
        long[] counts = new long[LEVELS + 1];
        for (LevelCounts band :
                engine.scan(SinglePicture.withMask(frame.picture(), frame), () -> new LevelCounts(channels))) {
            Arrays.setAll(counts, level -> counts[level] + band.counts[level]);
        }
        long half = Arrays.stream(counts).sum() / 2;
        int level = 0;
        for (long below = counts[0]; below <= half && level < LEVELS; ) {
            below += counts[++level];
        }
        return (double) level / LEVELS;
    }

    private static final class LevelCounts implements Engine.RowVisitor {
        private final long[] counts = new long[LEVELS + 1];
        private final int channels;

        LevelCounts(int channels) {
            this.channels = channels;
        }

        @Override
        public void visit(int y, float[][] rows) {
            boolean masked = rows.length > channels;
            for (int c = 0; c < channels; c++) {
                float[] row = rows[c];
                for (int x = 0; x < row.length; x++) {
                    if (!masked || rows[channels][x] > 0) {
                        counts[Math.min(Math.max((int) (row[x] * LEVELS + 0.5f), 0), LEVELS)]++;
                    }
                }
            }
        }
    }
}
