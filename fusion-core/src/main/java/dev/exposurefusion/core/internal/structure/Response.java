package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.DECAY;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.FEWEST_TILES;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.LEAST_RISE;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.LEAST_VARIANCE;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.MOST_KEPT;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.MOST_TILES_A_SIDE;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.QUANTILE;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.TONE_REACH;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one frame answers to light, by its own level: how much noise it has, and how steep its tones are beside the other
 * frames'. Both are measured from tiles of the bracket itself.
 *
 * <p>Detail is what frames agree on, so noise is what the next exposure does not explain. Movement and strong edges add
 * to that in some tiles, so a low quantile counts. Noise comes in clumps, so each scale is measured for itself.
 */
final class Response {
    private static final int KNOTS = 17;
    private static final int TABLE = 256;

    /** By scale and knot. */
    private final float[][] variances = new float[Tile.SCALES][KNOTS];

    private final float[] slopes = new float[KNOTS];
    private final float meanLevel;

    /** {@code ranked} is the frame's levels in order, and {@code common} their mean over all the frames. */
    private Response(List<Tile> tiles, List<List<Tile>> neighbours, float[] ranked, float[] common) {
        int[] order = IntStream.range(0, tiles.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> tiles.get(i).level()))
                .mapToInt(i -> i)
                .toArray();
        float[][] unexplained = new float[Tile.SCALES][order.length];
        for (int scale = 0; scale < Tile.SCALES; scale++) {
            for (int i = 0; i < order.length; i++) {
                unexplained[scale][i] = 1;
                for (List<Tile> other : neighbours) {
                    unexplained[scale][i] = Math.min(
                            unexplained[scale][i], tiles.get(order[i]).unexplainedBy(other.get(order[i]), scale));
                }
            }
        }
        for (int knot = 0; knot < KNOTS; knot++) {
            int[] span = near(ranked, knot / (KNOTS - 1f));
            slopes[knot] = slope(ranked[span[0]], ranked[span[1]], common[span[0]], common[span[1]]);
            for (int scale = 0; scale < Tile.SCALES; scale++) {
                float[] values = Arrays.copyOfRange(unexplained[scale], span[0], span[1] + 1);
                Arrays.sort(values);
                float variance = values[(int) (QUANTILE * values.length)];
                variances[scale][knot] =
                        scale == 0 ? variance : Math.min(variance, MOST_KEPT[scale - 1] * variances[scale - 1][knot]);
            }
        }
        meanLevel = mean(ranked);
    }

    /** Returns a response for each frame, or none if there are too few frames or tiles to compare. */
    static List<Response> of(List<Image> frames, Engine engine) {
        List<int[]> corners = frames.size() < 2 ? List.of() : corners(frames);
        if (corners.size() < FEWEST_TILES) {
            return List.of();
        }
        List<List<Tile>> tiles = new ArrayList<>(Collections.nCopies(frames.size(), List.of()));
        engine.parallel(
                frames.size(),
                k -> tiles.set(
                        k,
                        corners.stream()
                                .map(at -> new Tile(frames.get(k), at[0], at[1]))
                                .toList()));
        float[][] ranked = new float[frames.size()][corners.size()];
        double[] sums = new double[corners.size()];
        for (int k = 0; k < ranked.length; k++) {
            for (int i = 0; i < sums.length; i++) {
                ranked[k][i] = tiles.get(k).get(i).level();
            }
            Arrays.sort(ranked[k]);
            for (int i = 0; i < sums.length; i++) {
                sums[i] += ranked[k][i];
            }
        }
        float[] common = new float[sums.length];
        for (int i = 0; i < sums.length; i++) {
            common[i] = (float) (sums[i] / frames.size());
        }
        List<Integer> darkestFirst = IntStream.range(0, frames.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> mean(ranked[k])))
                .toList();
        Response[] responses = new Response[frames.size()];
        engine.parallel(frames.size(), place -> {
            int k = darkestFirst.get(place);
            List<List<Tile>> neighbours = IntStream.of(place - 1, place + 1)
                    .filter(next -> next >= 0 && next < frames.size())
                    .mapToObj(next -> tiles.get(darkestFirst.get(next)))
                    .toList();
            responses[k] = new Response(tiles.get(k), neighbours, ranked[k], common);
        });
        return List.of(responses);
    }

    float meanLevel() {
        return meanLevel;
    }

    /** Returns the variance of the noise in luma, within a small window of the frame halved {@code scale} times. */
    float variance(int scale, float level) {
        int measured = Math.min(scale, Tile.SCALES - 1);
        return between(variances[measured], level) * (float) Math.pow(DECAY, scale - measured);
    }

    /** Returns two channels for a raster of levels: the variance of one scale times a factor, and the slope squared. */
    Raster at(Raster levels, int scale, float factor) {
        float[] table = new float[2 * TABLE];
        for (int i = 0; i < TABLE; i++) {
            float level = (i + 0.5f) / TABLE;
            float slope = between(slopes, level);
            table[2 * i] = LEAST_VARIANCE + factor * variance(scale, level);
            table[2 * i + 1] = slope * slope;
        }
        return Raster.compute(
                2, 0, List.of(levels), rows -> lookUp(rows.in(levels, 0), table, rows.out(0), rows.out(1)));
    }

    private static void lookUp(float[] levels, float[] table, float[] variance, float[] slope) {
        for (int x = 0; x < levels.length; x++) {
            // A level is from 0 to 1. Beside 2^23 it is rounded into a float's low bits, far faster than by a cast.
            int at = 2 * (Float.floatToRawIntBits(levels[x] * (TABLE - 1) + 0x1p23f) & (TABLE - 1));
            variance[x] = table[at];
            slope[x] = table[at + 1];
        }
    }

    /** Spreads tiles evenly over the picture, and keeps those that every frame covers. */
    private static List<int[]> corners(List<Image> frames) {
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        int across = Math.min(MOST_TILES_A_SIDE, width / Tile.SIDE);
        int down = Math.min(MOST_TILES_A_SIDE, height / Tile.SIDE);
        int half = Tile.SIDE / 2;
        return IntStream.range(0, across * down)
                .mapToObj(i -> new int[] {
                    (int) ((long) (i % across) * width / across), (int) ((long) (i / across) * height / down)
                })
                .filter(at ->
                        frames.stream().allMatch(frame -> Samples.covers(frame, at[0] + half, at[1] + half, half)))
                .toList();
    }

    /** Where the tiles are all of one tone, exposure is taken to scale the samples, as it does short of white. */
    private static float slope(float from, float to, float commonFrom, float commonTo) {
        float guess = (from + to + 0.01f) / (commonFrom + commonTo + 0.01f) * (1.01f - (float) Math.pow(to, 6));
        return (to - from + LEAST_RISE * guess) / (commonTo - commonFrom + LEAST_RISE);
    }

    /** Returns the first and last rank that stand for a level. */
    private static int[] near(float[] ranked, float level) {
        int from = 0;
        int to = ranked.length - 1;
        while (to - from >= FEWEST_TILES && Math.max(level - ranked[from], ranked[to] - level) > TONE_REACH) {
            if (level - ranked[from] > ranked[to] - level) {
                from++;
            } else {
                to--;
            }
        }
        return new int[] {from, to};
    }

    private static float between(float[] knots, float level) {
        float position = Samples.unit(level) * (KNOTS - 1);
        int below = Math.min((int) position, KNOTS - 2);
        return knots[below] + (position - below) * (knots[below + 1] - knots[below]);
    }

    private static float mean(float[] values) {
        return (float) IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .average()
                .orElseThrow();
    }
}
