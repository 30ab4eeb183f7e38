package dev.exposurefusion.bench;

import dev.exposurefusion.align.Transform;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A bracket as a shaking camera would have taken it, darkest frame first, and the true transform of each frame. The
 * camera rolls by up to 2 degrees, and pans and tilts by up to 3% of the width, which also changes the perspective.
 */
record ShakenBracket(List<Image> frames, int reference, List<Transform> truth) {
    /** Across the width, in degrees. */
    static final double FIELD_OF_VIEW = 50;

    /** The share of the width that is cut from each side, so that shaken frames have no blank borders. */
    private static final double TRIM = 0.05;

    private static final int LOBES = 3;

    /** Shakes real exposures. Any movement that was already between them counts as the aligner's error. */
    static ShakenBracket of(List<Image> still, Random random) {
        List<Image> sorted = still.stream()
                .sorted(Comparator.comparingDouble(Pictures::meanLuma))
                .toList();
        return shake(sorted, new double[sorted.size()], Brackets.bestExposed(sorted), random);
    }

    /** Makes noisy exposures from -4 to +2 stops out of one picture, so that the truth is exact. */
    static ShakenBracket simulated(Image picture, Random random) {
        return shake(Collections.nCopies(4, picture), new double[] {-4, -2, 0, 2}, 2, random);
    }

    List<double[]> corners() {
        double right = frames.get(0).width() - 1;
        double bottom = frames.get(0).height() - 1;
        return List.of(
                new double[] {0, 0}, new double[] {right, 0}, new double[] {0, bottom}, new double[] {right, bottom});
    }

    /** Returns the mean distance of the corners from where they should be. */
    double error(int frame, Transform found) {
        return error(
                frame,
                corners().stream()
                        .map(p -> new double[] {found.mapX(p[0], p[1]), found.mapY(p[0], p[1])})
                        .toList());
    }

    double error(int frame, List<double[]> found) {
        Transform right = truth.get(frame);
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            double[] p = corners().get(i);
            sum += Math.hypot(found.get(i)[0] - right.mapX(p[0], p[1]), found.get(i)[1] - right.mapY(p[0], p[1]));
        }
        return sum / 4;
    }

    private static ShakenBracket shake(List<Image> still, double[] stops, int reference, Random random) {
        int trim = (int) (TRIM * still.get(0).width());
        int width = still.get(0).width() - 2 * trim;
        int height = still.get(0).height() - 2 * trim;
        List<Image> frames = new ArrayList<>();
        List<Transform> truth = new ArrayList<>();
        for (int i = 0; i < still.size(); i++) {
            if (i == reference) {
                truth.add(Transform.identity());
                frames.add(still.get(i).crop(trim, trim, width, height));
            } else {
                truth.add(cameraTurn(width, height, random));
                Transform back = truth.get(i).inverse().andThen(Transform.of(1, 0, trim, 0, 1, trim, 0, 0, 1));
                frames.add(photograph(still.get(i), back, width, height, stops[i], random.nextLong()));
            }
        }
        return new ShakenBracket(frames, reference, truth);
    }

    private static Transform cameraTurn(int width, int height, Random random) {
        double focal = width / 2.0 / Math.tan(Math.toRadians(FIELD_OF_VIEW / 2));
        double roll = Math.toRadians(random.nextDouble(-2, 2));
        double pan = Math.atan(random.nextDouble(-0.03, 0.03) * width / focal);
        double tilt = Math.atan(random.nextDouble(-0.03, 0.03) * width / focal);
        Transform lens = Transform.of(focal, 0, (width - 1) / 2.0, 0, focal, (height - 1) / 2.0, 0, 0, 1);
        return lens.inverse()
                .andThen(Transform.of(Math.cos(roll), -Math.sin(roll), 0, Math.sin(roll), Math.cos(roll), 0, 0, 0, 1))
                .andThen(Transform.of(Math.cos(pan), 0, Math.sin(pan), 0, 1, 0, -Math.sin(pan), 0, Math.cos(pan)))
                .andThen(Transform.of(1, 0, 0, 0, Math.cos(tilt), Math.sin(tilt), 0, -Math.sin(tilt), Math.cos(tilt)))
                .andThen(lens);
    }

    /** Resamples with a Lanczos kernel, which the aligner does not use, and changes the exposure by some stops. */
    private static Image photograph(Image scene, Transform back, int width, int height, double stops, long seed) {
        Image.Builder out = Image.builder(width, height, scene.channels(), SampleType.UINT8);
        double gain = Math.pow(2, stops / 2.2);
        double noise = stops == 0 ? 0 : 1.5 / 255;
        float[][] kernel = new float[257][];
        Arrays.setAll(kernel, i -> lanczos(i / 256.0));
        IntStream.range(0, height).parallel().forEach(y -> {
            SplittableRandom random = new SplittableRandom(seed + y);
            float[] taps = new float[2 * LOBES];
            for (int x = 0; x < width; x++) {
                double u = Math.min(Math.max(back.mapX(x, y), LOBES - 1), scene.width() - LOBES - 1);
                double v = Math.min(Math.max(back.mapY(x, y), LOBES - 1), scene.height() - LOBES - 1);
                float[] across = kernel[(int) ((u - (int) u) * 256 + 0.5)];
                float[] down = kernel[(int) ((v - (int) v) * 256 + 0.5)];
                for (int c = 0; c < scene.channels(); c++) {
                    float sum = 0;
                    for (int j = 0; j < taps.length; j++) {
                        scene.readSamples(c, (int) u - LOBES + 1, (int) v - LOBES + 1 + j, taps.length, taps, 0);
                        for (int i = 0; i < taps.length; i++) {
                            sum += down[j] * across[i] * taps[i];
                        }
                    }
                    out.setSample(c, x, y, (float) (sum * gain + noise * random.nextGaussian()));
                }
            }
        });
        return out.build();
    }

    private static float[] lanczos(double fraction) {
        float[] weights = new float[2 * LOBES];
        float sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double t = Math.PI * (i - LOBES + 1 - fraction);
            weights[i] = t == 0 ? 1 : (float) (LOBES * Math.sin(t) * Math.sin(t / LOBES) / (t * t));
            sum += weights[i];
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= sum;
        }
        return weights;
    }
}
