package dev.exposurefusion.align.internal.stack;

import dev.exposurefusion.align.internal.ChannelReader;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Planes;
import java.util.stream.IntStream;

/**
 * Evens out the brightness and colour of a focus stack, since a flash varies from shot to shot. Each channel's gain is the median
 * ratio to the reference over a coarse grid of cells, whose means defocus does not change.
 */
public final class Deflicker {
    /** Stops. No flash varies this much, so such a frame is another exposure. */
    public static final double OTHER_EXPOSURE = 0.9;

    private static final int CELLS_PER_SIDE = 24;
    private static final int SAMPLES_PER_SIDE = 12;
    private static final int MIN_CELLS = 20;

    /** Stops. A smaller change is at most one 8-bit level, and is not corrected. */
    private static final double NEGLIGIBLE = 0.02;

    /** A cell's mean outside this range is too noisy or too clipped to measure. */
    private static final float DARKEST = 0.06f;

    private static final float BRIGHTEST = 0.95f;

    /** A camera's tone curve is close enough to this power for a fraction of a stop. */
    private static final double GAMMA = 2.2;

    private static final double OFFSET = 0.03;

    private final float[][] reference;

    /** How many stops brighter than the reference a frame was, and the frame: corrected, unless it is another exposure. */
    public record Corrected(Image frame, double stops) {}

    public Deflicker(Image reference) {
        this.reference = cells(reference);
    }

    /** Takes an aligned frame. */
    public Corrected correct(Image frame, Execution execution) {
        float[][] own = cells(frame);
        double[] stops = new double[frame.channels()];
        boolean seen = false;
        for (int c = 0; c < stops.length; c++) {
            double[] ratios = ratios(own[c], reference[Math.min(c, reference.length - 1)], false);
            if (ratios.length < MIN_CELLS) {
                // Exposures that are far apart share no mid tones, but clipped cells still give a lower bound.
                double[] bounds = ratios(own[own.length / 2], reference[reference.length / 2], true);
                double bound = bounds.length < MIN_CELLS ? 0 : bounds[bounds.length / 2];
                return new Corrected(frame, Math.abs(bound) < OTHER_EXPOSURE ? 0 : bound);
            }
            stops[c] = ratios[ratios.length / 2];
            // Blur lightens some cells and darkens others, but a change of light moves most of them the same way.
            seen |= Math.abs(stops[c]) > NEGLIGIBLE && ratios[ratios.length / 5] * ratios[ratios.length * 4 / 5] > 0;
        }
        if (!seen || Math.abs(stops[stops.length / 2]) >= OTHER_EXPOSURE) {
            return new Corrected(frame, seen ? stops[stops.length / 2] : 0);
        }
        Raster samples = Raster.of(frame);
        Raster corrected = Raster.stack(IntStream.range(0, stops.length)
                .mapToObj(c -> scaled(samples.channel(c), Math.pow(2, -stops[c] / GAMMA)))
                .toList());
        return new Corrected(
                execution
                        .newEngine()
                        .render(corrected, frame.sampleType())
                        .withMask(frame.mask().orElse(null))
                        .withMetadata(frame.metadata()),
                stops[stops.length / 2]);
    }

    /** What was clipped stays white. */
    private static Raster scaled(Raster channel, double gain) {
        float factor = (float) gain;
        float offset = (float) (OFFSET * (gain - 1));
        float loss = Math.max(0, 1 - factor - offset);
        return Planes.map(channel, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = factor * in[x]
                        + offset
                        + loss * Math.min(Math.max((in[x] - BRIGHTEST) / (1 - BRIGHTEST), 0), 1);
            }
        });
    }

    /** Returns the sorted stops from the reference's cells to a frame's. If {@code clipped}, one of the two may be out of range. */
    private static double[] ratios(float[] own, float[] reference, boolean clipped) {
        return IntStream.range(0, own.length)
                .filter(i -> clipped
                        ? Math.max(own[i], reference[i]) > DARKEST && Math.min(own[i], reference[i]) < BRIGHTEST
                        : Math.min(own[i], reference[i]) > DARKEST && Math.max(own[i], reference[i]) < BRIGHTEST)
                .mapToDouble(i -> GAMMA * Math.log((own[i] + OFFSET) / (reference[i] + OFFSET)) / Math.log(2))
                .sorted()
                .toArray();
    }

    /** Returns each channel's cell means. A cell that is partly masked is NaN. */
    private static float[][] cells(Image frame) {
        int side = CELLS_PER_SIDE * SAMPLES_PER_SIDE;
        ChannelReader source = new ChannelReader(frame, frame.channels());
        float[][] means = new float[frame.channels()][CELLS_PER_SIDE * CELLS_PER_SIDE];
        for (int j = 0; j < side; j++) {
            int y = (int) ((j + 0.5) * frame.height() / side);
            for (int i = 0; i < side; i++) {
                int x = (int) ((i + 0.5) * frame.width() / side);
                for (int c = 0; c < means.length; c++) {
                    means[c][j / SAMPLES_PER_SIDE * CELLS_PER_SIDE + i / SAMPLES_PER_SIDE] += source.isVisible(x, y)
                            ? frame.sample(c, x, y) / (SAMPLES_PER_SIDE * SAMPLES_PER_SIDE)
                            : Float.NaN;
                }
            }
        }
        return means;
    }
}
