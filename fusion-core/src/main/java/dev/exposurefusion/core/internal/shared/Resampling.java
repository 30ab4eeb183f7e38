package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;

/** Resizes by any ratio. Each output sample is a weighted mean of the samples under a window as wide as the ratio asks. */
public final class Resampling {
    private Resampling() {}

    /** Returns the length of a side once the longer one is at most {@code limit}. */
    public static int fitted(int side, int otherSide, int limit) {
        int longer = Math.max(side, otherSide);
        return longer <= limit ? side : (int) Math.max(1, Math.round((double) side * limit / longer));
    }

    /** Returns the length of a side that is divided by a whole number. */
    public static int reduced(int side, int by) {
        return (side - 1) / by + 1;
    }

    public static Image reduced(Image image, int by, Engine engine) {
        return resized(image, reduced(image.width(), by), reduced(image.height(), by), false, engine);
    }

    /** Keeps the mask and the metadata. Transparent pixels do not contribute their colour. */
    public static Image resized(Image image, int width, int height, boolean wraps, Engine engine) {
        if (width == image.width() && height == image.height()) {
            return image;
        }
        Raster samples = Raster.of(image);
        Image mask = image.mask().orElse(null);
        if (mask == null) {
            // A sharp window would put a black ring round a light of unbounded radiance.
            boolean sharp = image.sampleType() != SampleType.FLOAT32;
            return engine.render(resized(samples, width, height, sharp, wraps), image.sampleType())
                    .withMetadata(image.metadata());
        }
        Raster opacity = Raster.of(mask);
        Raster weight = Planes.linear(opacity, 1, 1e-6f);
        Raster colours = Planes.over(
                resized(Planes.times(samples, weight), width, height, false, wraps),
                resized(weight, width, height, false, wraps));
        return engine.render(colours, image.sampleType())
                .withMask(engine.render(resized(opacity, width, height, false, wraps), mask.sampleType()))
                .withMetadata(image.metadata());
    }

    /**
     * Returns the raster at another size.
     *
     * @param sharp whether the window is Catmull and Rom's cubic, or else each sample's share of the area
     * @param wraps whether the left and right edges meet
     */
    public static Raster resized(Raster raster, int width, int height, boolean sharp, boolean wraps) {
        if (width == raster.width() && height == raster.height()) {
            return raster;
        }
        Taps down = Taps.of(raster.height(), height, sharp);
        Taps across = Taps.of(raster.width(), width, sharp);
        Raster.Input window = new Raster.Input(raster, y -> down.first[y], y -> down.first[y] + down.count - 1);
        return Raster.compute(width, height, raster.channels(), List.of(window), rows -> {
            int length = raster.width();
            int margin = across.count;
            float[] sums = rows.scratch(0, length);
            float[][] padded = rows.workspace(float[][].class, () -> new float[raster.channels()][length + 2 * margin]);
            int top = down.first[rows.y()];
            int at = rows.y() * down.count;
            for (int c = 0; c < raster.channels(); c++) {
                Arrays.fill(sums, 0, length, 0);
                for (int i = 0; i < down.count; i += 2) {
                    addTwo(
                            rows.in(raster, c, top + i),
                            down.weights[at + i],
                            rows.in(raster, c, top + i + 1),
                            down.weights[at + i + 1],
                            sums);
                }
                System.arraycopy(sums, 0, padded[c], margin, length);
                for (int i = 0; i < margin; i++) {
                    padded[c][i] = sums[beyond(i - margin, length, wraps)];
                    padded[c][margin + length + i] = sums[beyond(length + i, length, wraps)];
                }
            }
            for (int c = 0; c < raster.channels(); c += 3) {
                int second = Math.min(c + 1, raster.channels() - 1);
                int third = Math.min(c + 2, raster.channels() - 1);
                across.apply(padded[c], padded[second], padded[third], rows.out(c), rows.out(second), rows.out(third));
            }
        });
    }

    private static int beyond(int index, int length, boolean wraps) {
        return wraps ? Math.floorMod(index, length) : Filters.mirror(index, length);
    }

    private static void addTwo(float[] a, float ofA, float[] b, float ofB, float[] sums) {
        for (int x = 0; x < a.length; x++) {
            sums[x] += ofA * a[x] + ofB * b[x];
        }
    }

    /** For each output sample, its first input and {@code count} weights, an even number. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Taps(int[] first, int count, float[] weights) {
        static Taps of(int from, int to, boolean sharp) {
            double ratio = (double) from / to;
            double reach = sharp ? 2 * Math.max(1, ratio) : (ratio + 1) / 2;
            int count = 2 * (int) Math.ceil(reach);
            Taps taps = new Taps(new int[to], count, new float[to * count]);
            double[] raw = new double[count];
            for (int out = 0; out < to; out++) {
                double centre = (out + 0.5) * ratio - 0.5;
                taps.first[out] = (int) Math.floor(centre - reach) + 1;
                double sum = 0;
                for (int i = 0; i < count; i++) {
                    double distance = Math.abs(taps.first[out] + i - centre);
                    raw[i] = sharp ? cubic(2 * distance / reach) : Math.min(1, Math.max(0, reach - distance));
                    sum += raw[i];
                }
                for (int i = 0; i < count; i++) {
                    taps.weights[out * count + i] = (float) (raw[i] / sum);
                }
            }
            return taps;
        }

        private static double cubic(double x) {
            return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
        }

        /** Each row has {@code count} more samples at each end. This does not vectorise, so three rows share its loads. */
        void apply(float[] a, float[] b, float[] c, float[] ofA, float[] ofB, float[] ofC) {
            for (int x = 0, at = 0; x < ofA.length; x++) {
                float sumA = 0;
                float sumB = 0;
                float sumC = 0;
                int i = first[x] + count;
                int end = at + count;
                // HotSpot would unroll a counted loop, which costs more than these few turns.
                do {
                    float left = weights[at];
                    float right = weights[at + 1];
                    sumA += left * a[i] + right * a[i + 1];
                    sumB += left * b[i] + right * b[i + 1];
                    sumC += left * c[i] + right * c[i + 1];
                    i += 2;
                    at += 2;
                } while (at != end);
                ofA[x] = sumA;
                ofB[x] = sumB;
                ofC[x] = sumC;
            }
        }
    }
}
