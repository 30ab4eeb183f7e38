package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import java.util.List;

/** Chooses the column at which to cut a panorama, where it has least detail. The sums are of integers, so that rolling the frames rolls the choice exactly. */
final class PanoramaSeam {
    private static final int SAMPLED_ROWS = 64;

    /** The share of the circle that each of two box filters spans. */
    private static final int WINDOWS_A_CIRCLE = 8;

    private PanoramaSeam() {}

    static int smoothestColumn(List<Image> frames) {
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        long[] steps = new long[width];
        long[] tones = new long[width];
        short[] row = new short[width];
        int rows = Math.min(height, SAMPLED_ROWS);
        for (Image frame : frames) {
            for (int j = 0; j < rows; j++) {
                frame.readRow(frame.channels() / 2, (int) ((j + 0.5) * height / rows), row);
                for (int x = 0; x < width; x++) {
                    int tone = Short.toUnsignedInt(row[x]) >> 4;
                    tones[x] += (long) tone * (j + 1);
                    steps[x] += Math.abs(tone - (Short.toUnsignedInt(row[(x + 1) % width]) >> 4));
                }
            }
        }
        int radius = width / WINDOWS_A_CIRCLE / 2;
        return leastRotation(sums(sums(steps, radius), radius), tones);
    }

    private static long[] sums(long[] circle, int radius) {
        long[] sums = new long[circle.length];
        for (int i = -radius; i <= radius; i++) {
            sums[0] += circle[Math.floorMod(i, circle.length)];
        }
        for (int x = 1; x < sums.length; x++) {
            sums[x] = sums[x - 1]
                    + circle[(x + radius) % circle.length]
                    - circle[Math.floorMod(x - radius - 1, circle.length)];
        }
        return sums;
    }

    /** Returns where the least key is. Ties go to the second key, and then to the columns that follow. */
    private static int leastRotation(long[] keys, long[] secondKeys) {
        int length = keys.length;
        int one = 0;
        int other = 1;
        int equal = 0;
        while (one < length && other < length && equal < length) {
            int a = (one + equal) % length;
            int b = (other + equal) % length;
            long order = keys[a] != keys[b] ? keys[a] - keys[b] : secondKeys[a] - secondKeys[b];
            if (order > 0) {
                one += equal + 1;
            } else if (order < 0) {
                other += equal + 1;
            }
            equal = order == 0 ? equal + 1 : 0;
            other += one == other ? 1 : 0;
        }
        return Math.min(one, other);
    }
}
