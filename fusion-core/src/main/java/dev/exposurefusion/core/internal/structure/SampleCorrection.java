package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.DIM;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.EXCESS;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.HALO;

import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The replacement for one sample of a hot pixel. */
record SampleCorrection(int channel, int x, int y, float value) {

    /** The offsets x, y of the pixels at each whole distance, to one beyond the halo. */
    private static final int[][][] RINGS =
            IntStream.rangeClosed(0, HALO + 1).mapToObj(SampleCorrection::ring).toArray(int[][][]::new);

    /** Returns the replacements for a hot pixel in one channel: a clean frame's samples, scaled to match this frame around it. */
    static List<SampleCorrection> over(Image frame, Image cleanFrame, int channel, int x, int y) {
        float ratio = ratio(frame, cleanFrame, channel, x, y, HALO + 1);
        int clean = 0;
        while (clean <= HALO
                && mean(frame, channel, x, y, clean) + DIM - ratio * (mean(cleanFrame, channel, x, y, clean) + DIM)
                        > EXCESS) {
            clean++;
        }
        ratio = ratio(frame, cleanFrame, channel, x, y, clean);
        List<SampleCorrection> patches = new ArrayList<>();
        for (int ring = 0; ring < clean; ring++) {
            for (int[] offset : RINGS[ring]) {
                int i = x + offset[0];
                int j = y + offset[1];
                if (i >= 0 && i < frame.width() && j >= 0 && j < frame.height()) {
                    patches.add(new SampleCorrection(
                            channel,
                            i,
                            j,
                            ClampedSamples.unit((ClampedSamples.at(cleanFrame, channel, i, j) + DIM) * ratio - DIM)));
                }
            }
        }
        return patches;
    }

    /** Returns the mean of the samples at a distance. */
    static float mean(Image image, int channel, int x, int y, int distance) {
        float sum = 0;
        for (int[] offset : RINGS[distance]) {
            sum += ClampedSamples.at(image, channel, x + offset[0], y + offset[1]);
        }
        return sum / RINGS[distance].length;
    }

    private static float ratio(Image frame, Image cleanFrame, int channel, int x, int y, int distance) {
        return (mean(frame, channel, x, y, distance) + DIM) / (mean(cleanFrame, channel, x, y, distance) + DIM);
    }

    private static int[][] ring(int distance) {
        int side = 2 * distance + 1;
        return IntStream.range(0, side * side)
                .mapToObj(i -> new int[] {i % side - distance, i / side - distance})
                .filter(offset -> Math.round(Math.hypot(offset[0], offset[1])) == distance)
                .toArray(int[][]::new);
    }
}
