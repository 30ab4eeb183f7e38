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
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One frame's noise, and the slope of its tone curve relative to the other frames', as functions of its own
 * level. Both are measured from tiles of the bracket itself.
 *
 * <p>Noise is the detail that the next exposure does not explain. Movement and strong edges add to that in some tiles,
 * so a low quantile is used. Noise is spatially correlated, so each scale is measured separately.
 */
final class NoiseModel {
    private static final int KNOTS = 17;
    private static final int TABLE = 256;

    /** By scale and knot. */
    private final float[][] variances = new float[NoiseTiles.SCALES][KNOTS];

    private final float[] slopes = new float[KNOTS];
    private final float meanLevel;

    /** {@code common} is the mean over all the frames of their ranked levels. */
    private NoiseModel(Ranking own, Ranking darker, Ranking brighter, float[] common) {
        float[] ranked = own.levels;
        float[][] unexplained = new float[NoiseTiles.SCALES][];
        for (int scale = 0; scale < NoiseTiles.SCALES; scale++) {
            float[] least = own.tiles.unexplainedBy(darker.tiles, scale);
            if (!brighter.equals(darker)) {
                RowMath.min(least, own.tiles.unexplainedBy(brighter.tiles, scale), least);
            }
            unexplained[scale] = own.inOrder(least);
        }
        for (int knot = 0; knot < KNOTS; knot++) {
            int[] span = near(ranked, knot / (KNOTS - 1f));
            slopes[knot] = slope(ranked[span[0]], ranked[span[1]], common[span[0]], common[span[1]]);
            for (int scale = 0; scale < NoiseTiles.SCALES; scale++) {
                float[] values = Arrays.copyOfRange(unexplained[scale], span[0], span[1] + 1);
                float variance = Ranks.select(values, values.length, (int) (QUANTILE * values.length));
                variances[scale][knot] =
                        scale == 0 ? variance : Math.min(variance, MOST_KEPT[scale - 1] * variances[scale - 1][knot]);
            }
        }
        meanLevel = own.mean;
    }

    /** Returns a response for each frame, or none if there are too few frames or tiles to compare. */
    static List<NoiseModel> of(List<Image> frames, Engine engine) {
        List<int[]> corners = frames.size() < 2 ? List.of() : corners(frames);
        if (corners.size() < FEWEST_TILES) {
            return List.of();
        }
        int[] lefts = corners.stream().mapToInt(at -> at[0]).toArray();
        int[] tops = corners.stream().mapToInt(at -> at[1]).toArray();
        Ranking[] rankings = new Ranking[frames.size()];
        engine.parallel(frames.size(), k -> rankings[k] = new Ranking(new NoiseTiles(frames.get(k), lefts, tops)));
        int[] darkestFirst = Ranks.order(rankings.length, k -> rankings[k].mean);
        float[] common = new float[lefts.length];
        for (int k : darkestFirst) {
            RowMath.add(common, rankings[k].levels, common);
        }
        RowMath.linear(common, 1f / frames.size(), 0, common);
        NoiseModel[] responses = new NoiseModel[frames.size()];
        engine.parallel(frames.size(), place -> {
            // The darkest and the brightest frame have only one neighbour.
            Ranking darker = rankings[darkestFirst[place == 0 ? 1 : place - 1]];
            Ranking brighter = rankings[darkestFirst[place + 1 == rankings.length ? place - 1 : place + 1]];
            responses[darkestFirst[place]] = new NoiseModel(rankings[darkestFirst[place]], darker, brighter, common);
        });
        return List.of(responses);
    }

    float meanLevel() {
        return meanLevel;
    }

    /** Returns the variance of the noise in luma, within a small window. */
    float variance(float level) {
        return between(variances[0], level);
    }

    /** Returns for each level the variance in the frame halved {@code scale} times, times a factor, and the slope squared. */
    float[] table(int scale, float factor) {
        int measured = Math.min(scale, NoiseTiles.SCALES - 1);
        float gain = factor * (float) Math.pow(DECAY, scale - measured);
        float[] table = new float[2 * TABLE];
        for (int i = 0; i < TABLE; i++) {
            float level = (i + 0.5f) / TABLE;
            float slope = between(slopes, level);
            table[2 * i] = LEAST_VARIANCE + gain * between(variances[measured], level);
            table[2 * i + 1] = slope * slope;
        }
        return table;
    }

    static void lookUp(float[] levels, float[] table, float[] variance, float[] slope) {
        for (int x = 0; x < levels.length; x++) {
            // A level is from 0 to 1. Adding 2^23 rounds it into a float's low bits, far faster than by a cast.
            int at = 2 * (Float.floatToRawIntBits(levels[x] * (TABLE - 1) + 0x1p23f) & (TABLE - 1));
            variance[x] = table[at];
            slope[x] = table[at + 1];
        }
    }

    /** Spreads tiles evenly over the picture, and keeps those that every frame covers. */
    private static List<int[]> corners(List<Image> frames) {
        int width = frames.get(0).width();
        int height = frames.get(0).height();
        int across = Math.min(MOST_TILES_A_SIDE, width / NoiseTiles.SIDE);
        int down = Math.min(MOST_TILES_A_SIDE, height / NoiseTiles.SIDE);
        int half = NoiseTiles.SIDE / 2;
        List<int[]> corners = new ArrayList<>();
        for (int i = 0; i < across * down; i++) {
            int left = (int) ((long) (i % across) * width / across);
            int top = (int) ((long) (i / across) * height / down);
            boolean covered = true;
            for (Image frame : frames) {
                covered &= ClampedSamples.covers(frame, left + half, top + half, half);
            }
            if (covered) {
                corners.add(new int[] {left, top});
            }
        }
        return corners;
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
        float position = ClampedSamples.unit(level) * (KNOTS - 1);
        int below = Math.min((int) position, KNOTS - 2);
        return knots[below] + (position - below) * (knots[below + 1] - knots[below]);
    }

    /** A frame's tiles, from the darkest to the lightest. */
    private static final class Ranking {
        final NoiseTiles tiles;
        final float[] levels;
        final float mean;

        /** For each tile, the bits of its level above its index, so that sorting these orders the tiles by level. */
        private final long[] keys;

        Ranking(NoiseTiles tiles) {
            this.tiles = tiles;
            keys = new long[tiles.levels.length];
            double sum = 0;
            for (int i = 0; i < keys.length; i++) {
                keys[i] = (long) Float.floatToRawIntBits(tiles.levels[i]) << Integer.SIZE | i;
                sum += tiles.levels[i];
            }
            Arrays.sort(keys);
            levels = inOrder(tiles.levels);
            mean = (float) (sum / keys.length);
        }

        float[] inOrder(float[] byTile) {
            float[] ranked = new float[keys.length];
            for (int i = 0; i < ranked.length; i++) {
                ranked[i] = byTile[(int) keys[i]];
            }
            return ranked;
        }
    }
}
