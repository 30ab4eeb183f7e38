package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives a pole of an equirectangular sphere one tone. Its row shows one point of the scene, so any variation along it is an
 * artefact of the method. That is subtracted, and less of it in each row further away: the Fourier term of m turns fades as
 * exp(-m * angle), which is the smoothest continuation on the sphere.
 */
final class PoleCorrection {
    private static final int MOST_WAVES = 128;
    private static final int POINTS_A_WAVE = 8;

    /** A wave that has faded to this share is left out. */
    private static final double FADED = 1e-4;

    /** A frame whose row strays further than this from its mean, on average, shows no pole. */
    private static final double STRAY = 0.04;

    private static final int BLOCKS = 32;

    private final int width;
    private final int height;
    private final int row;
    private final int waves;
    private final int points;
    private final float[][] shapes;

    private PoleCorrection(Raster picture, int row, Engine engine) {
        this.width = picture.width();
        this.height = picture.height();
        this.row = row;
        this.waves = Math.min(MOST_WAVES, width / 4);
        this.points = Math.min(width, POINTS_A_WAVE * MOST_WAVES);
        Raster line = Planes.clamp(Filters.pickRows(picture, 1, y -> row), 0, 1);
        Image tones = engine.render(line, SampleType.FLOAT32);
        this.shapes = new float[picture.channels() * waves][];
        engine.parallel(shapes.length, i -> shapes[i] = wave(tones, i / waves, i % waves + 1));
    }

    /** Evens each pole that all the frames show as a point. */
    static Raster evenBoth(Raster picture, List<Image> frames, Engine engine) {
        Raster even = picture;
        for (int row : new int[] {0, picture.height() - 1}) {
            if (picture.width() >= BLOCKS && frames.stream().allMatch(frame -> showsPoint(frame, row))) {
                even = new PoleCorrection(picture, row, engine).takeFrom(even);
            }
        }
        return even;
    }

    private static boolean showsPoint(Image frame, int row) {
        float[] samples = new float[frame.width()];
        frame.readRow(frame.channels() / 2, row, samples);
        double[] blocks = IntStream.range(0, BLOCKS)
                .mapToDouble(block -> IntStream.range(0, samples.length / BLOCKS)
                        .mapToDouble(i -> samples[block * (samples.length / BLOCKS) + i])
                        .average()
                        .orElseThrow())
                .toArray();
        double mean = Arrays.stream(blocks).sum() / BLOCKS;
        return Arrays.stream(blocks).map(block -> Math.abs(block - mean)).sum() / BLOCKS < STRAY;
    }

    /** Returns one term of the row's Fourier series, at each of the points and the first once more. */
    private float[] wave(Image tones, int channel, int turns) {
        double cosine = 0;
        double sine = 0;
        for (int x = 0; x < width; x++) {
            double angle = 2 * Math.PI * turns * x / width;
            cosine += tones.sample(channel, x, 0) * Math.cos(angle);
            sine += tones.sample(channel, x, 0) * Math.sin(angle);
        }
        float[] shape = new float[points + 1];
        for (int i = 0; i <= points; i++) {
            double angle = 2 * Math.PI * turns * i / points;
            shape[i] = (float) (2 * (cosine * Math.cos(angle) + sine * Math.sin(angle)) / width);
        }
        return shape;
    }

    private Raster takeFrom(Raster picture) {
        return Raster.compute(picture.channels(), 0, List.of(picture), rows -> {
            double fromPole = Math.PI * Math.abs(rows.y() - row) / height;
            float[] error = rows.workspace(float[].class, () -> new float[points + 1]);

            for (int c = 0; c < picture.channels(); c++) {
                Arrays.fill(error, 0);
                // The cosine leaves the equator, and the other half, as they are.
                double share = Math.cos(fromPole);
                for (int m = 0; m < waves && share > FADED; m++) {
                    share *= Math.exp(-fromPole);
                    addTimes(shapes[c * waves + m], (float) share, error);
                }
                subtractStretched(rows.in(picture, c), error, rows.out(c));
            }
        });
    }

    private static void addTimes(float[] shape, float share, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += share * shape[i];
        }
    }

    private void subtractStretched(float[] in, float[] error, float[] out) {
        double step = (double) points / width;
        for (int x = 0; x < out.length; x++) {
            int i = (int) (x * step);
            out[x] = in[x] - (error[i] + (float) (x * step - i) * (error[i + 1] - error[i]));
        }
    }
}
