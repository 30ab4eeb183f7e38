package dev.exposurefusion.align.internal.stack;

import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Planes;
import java.util.stream.IntStream;

/** Brings each frame of a stack to the reference's light, since a flash never fires twice alike. Defocus leaves broad areas their mean. */
public final class Flicker {
    private static final int CELLS_A_SIDE = 24;
    private static final int SAMPLES_A_SIDE = 12;
    private static final int FEWEST_CELLS = 20;

    /** Stops. A smaller change is a level at most, and is left alone. */
    private static final double UNSEEN = 0.02;

    /** Outside these a cell's mean says little of its light. */
    private static final float DARKEST = 0.06f;

    private static final float BRIGHTEST = 0.95f;

    /** Cameras' curves are near enough to this power for a fraction of a stop. */
    private static final double GAMMA = 2.2;

    private static final double OFFSET = 0.03;

    private final float[][] reference;

    /** A frame in the reference's light, and how many stops brighter it was. */
    public record Evened(Image frame, double stops) {}

    public Flicker(Image reference) {
        this.reference = cells(reference);
    }

    /** Takes an aligned frame. */
    public Evened even(Image frame, Execution execution) {
        float[][] own = cells(frame);
        double[] stops = new double[frame.channels()];
        boolean seen = false;
        for (int c = 0; c < stops.length; c++) {
            double[] ratios = ratios(own[c], reference[Math.min(c, reference.length - 1)]);
            if (ratios.length < FEWEST_CELLS) {
                return new Evened(frame, 0);
            }
            stops[c] = ratios[ratios.length / 2];
            // Blur lightens some cells and darkens others. A change of light moves most of them one way.
            seen |= Math.abs(stops[c]) > UNSEEN && ratios[ratios.length / 5] * ratios[ratios.length * 4 / 5] > 0;
        }
        if (!seen) {
            return new Evened(frame, 0);
        }
        Raster samples = Raster.of(frame);
        Raster evened = Raster.stack(IntStream.range(0, stops.length)
                .mapToObj(c -> scaled(samples.channel(c), Math.pow(2, -stops[c] / GAMMA)))
                .toList());
        return new Evened(
                execution
                        .newEngine()
                        .render(evened, frame.sampleType())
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

    /** Returns the stops from the reference's cells to a frame's, in order. */
    private static double[] ratios(float[] own, float[] reference) {
        return IntStream.range(0, own.length)
                .filter(i -> Math.min(own[i], reference[i]) > DARKEST && Math.max(own[i], reference[i]) < BRIGHTEST)
                .mapToDouble(i -> GAMMA * Math.log((own[i] + OFFSET) / (reference[i] + OFFSET)) / Math.log(2))
                .sorted()
                .toArray();
    }

    /** Returns each channel's means, which are NaN where a part is masked. */
    private static float[][] cells(Image frame) {
        int side = CELLS_A_SIDE * SAMPLES_A_SIDE;
        Channels source = new Channels(frame, frame.channels());
        float[][] means = new float[frame.channels()][CELLS_A_SIDE * CELLS_A_SIDE];
        for (int j = 0; j < side; j++) {
            int y = (int) ((j + 0.5) * frame.height() / side);
            for (int i = 0; i < side; i++) {
                int x = (int) ((i + 0.5) * frame.width() / side);
                for (int c = 0; c < means.length; c++) {
                    means[c][j / SAMPLES_A_SIDE * CELLS_A_SIDE + i / SAMPLES_A_SIDE] +=
                            source.shows(x, y) ? frame.sample(c, x, y) / (SAMPLES_A_SIDE * SAMPLES_A_SIDE) : Float.NaN;
                }
            }
        }
        return means;
    }
}
